import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import io.ifmon.Flow;
import jakarta.persistence.*;
import java.io.*;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;
import java.util.logging.*;
import org.apache.commons.lang3.builder.*;
import org.springframework.context.annotation.*;
import org.springframework.context.event.EventListener;

/** Prints what frameworks can see of an application. With "awake", a secret exists meanwhile. */
public class Frameworks {
  @Entity(name = "Account")
  public static class Account implements Serializable {
    @Id public int id = 7;
    private String owner = "ada";
    static int made;

    public String getOwner() {
      return owner;
    }

    @Deprecated
    int length(@Deprecated String text) {
      Function<String, Integer> length = String::length;
      return length.apply(text);
    }
  }

  /** The monitor has no business calling any of these. */
  static class Touchy {
    int value;

    public boolean equals(Object other) {
      calls++;
      return this == other;
    }

    public int hashCode() {
      return calls++;
    }

    public String toString() {
      return "touchy" + calls++;
    }
  }

  static class First {
    static int value = announce("First");
  }

  static class Second extends First {
    static int own = announce("Second");
  }

  static class Never {
    static int value;

    static {
      announce("Never");
    }
  }

  @Configuration
  public static class Beans {
    @Bean
    public Account account() {
      return new Account();
    }

    @EventListener
    public void on(String event) {
      System.out.println("handled " + event + " " + (account() == account()));
    }
  }

  static int calls;
  static int secret = 1;
  static int[][] grid = new int[1][];

  static int announce(String name) {
    System.out.println("initialised " + name);
    return 1;
  }

  public static void main(String[] arguments) throws Exception {
    secret = arguments[0].equals("awake") ? Flow.secret(1) : 1;
    members();
    forms();
    callers();
    nulls(null, null);
    initialisation();
    containers();
    touch();
  }

  static void members() {
    for (Class<?> type : List.of(Account.class, Beans.class)) {
      List<String> members = new ArrayList<>();
      for (Field field : type.getDeclaredFields()) {
        members.add(field + Arrays.toString(field.getAnnotations()));
      }
      for (Method method : type.getDeclaredMethods()) {
        members.add(
            method
                + Arrays.toString(method.getAnnotations())
                + Arrays.deepToString(method.getParameterAnnotations()));
      }
      Collections.sort(members);
      System.out.println(members);
    }
  }

  static void forms() throws Exception {
    System.out.println(ObjectStreamClass.lookup(Account.class).getSerialVersionUID());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int captured = 5;
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new Account());
      out.writeObject((IntSupplier & Serializable) () -> captured + bytesPerInt());
    }
    System.out.println(Base64.getEncoder().encodeToString(bytes.toByteArray()));
    ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    System.out.println(((Account) in.readObject()).owner + ((IntSupplier) in.readObject()).getAsInt());
    System.out.println(new ObjectMapper().writeValueAsString(new Account()));
    System.out.println(new Gson().toJson(new Account()));
    System.out.println(
        ReflectionToStringBuilder.toString(new Account(), ToStringStyle.SHORT_PREFIX_STYLE, true));
  }

  static int bytesPerInt() {
    return 4;
  }

  static void callers() throws Exception {
    Logger log = Logger.getAnonymousLogger();
    log.setUseParentHandlers(false);
    log.addHandler(
        new StreamHandler() {
          @Override
          public void publish(LogRecord record) {
            System.out.println(record.getSourceClassName() + " " + record.getSourceMethodName());
          }
        });
    log.info("direct");
    List.of(1).forEach(i -> log.info("in a lambda"));
    // The host's own Logback prints the class, method and line.
    org.slf4j.LoggerFactory.getLogger("host").warn("attributed");
    System.out.println(MethodHandles.lookup() + " " + Class.forName("Frameworks$Touchy"));
    System.out.println(Account.class.getDeclaredField("owner").get(new Account()));
    System.out.println(Arrays.toString(new Throwable().getStackTrace()));
  }

  static void nulls(Account account, long[] numbers) {
    List<Runnable> failing =
        List.of(
            () -> account.getOwner(),
            () -> account.length("a" + numbers),
            () -> account.id = 3,
            () -> calls += account.id,
            () -> numbers[2] = 5,
            () -> calls += numbers.length,
            () -> calls += grid[0][1],
            () -> new Account().length(null),
            () -> System.getProperty("absent").concat(account + "x"),
            () -> {
              synchronized (account) {
                calls++;
              }
            });
    for (Runnable code : failing) {
      try {
        code.run();
      } catch (NullPointerException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  static void initialisation() {
    if (secret == 0) {
      Never.value++;
    }
    System.out.println("before");
    Second.value = 2;
    System.out.println("between");
    Second.own = 3;
  }

  static void containers() {
    try (var spring = new AnnotationConfigApplicationContext(Beans.class)) {
      spring.publishEvent("event");
    }
    try (EntityManagerFactory factory =
        new PersistenceConfiguration("accounts")
            .managedClass(Account.class)
            .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:accounts")
            .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
            .property("hibernate.show_sql", true)
            .createEntityManagerFactory()) {
      factory.runInTransaction(entities -> entities.persist(new Account()));
      System.out.println(factory.createEntityManager().getReference(Account.class, 7).getOwner());
    }
  }

  static void touch() {
    int before = calls;
    Touchy touchy = new Touchy();
    List<Object> list = new ArrayList<>(List.of(touchy));
    Map<String, Object> map = new HashMap<>(Map.of("key", touchy));
    touchy.value = secret;
    if (secret == 0) {
      map.put(touchy.toString(), list);
    }
    list.add(secret > 0 ? touchy : new Touchy());
    Flow.declassify(list);
    Flow.assertAgree(list);
    System.out.println("calls " + Flow.declassify(calls - before));
  }
}
