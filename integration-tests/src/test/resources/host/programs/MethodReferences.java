import static org.objectweb.asm.Opcodes.*;

import io.ifmon.Flow;
import java.io.*;
import java.lang.invoke.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.logging.*;
import org.objectweb.asm.*;

/** Prints all that can be seen of method references; with "verdicts", sends secrets through them. */
public class MethodReferences {
  interface Marker {}

  interface Narrow {
    String get();
  }

  interface Both extends Supplier<String>, Narrow {}

  interface Greeter {
    private String own() {
      return trace();
    }

    default Supplier<String> greeting() {
      return this::own;
    }
  }

  public interface Stored extends Supplier<Object>, Serializable {}

  static class Late {
    static {
      System.out.println("initialised at " + trace());
    }

    static Object make() {
      return "made";
    }
  }

  final String madeAt = trace();

  static String trace() {
    return Arrays.toString(new Throwable().getStackTrace());
  }

  private String walk() {
    StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    return walker.getCallerClass() + " " + walker.walk(frames -> frames.toList());
  }

  static double wide(long a, double b, Object c, Integer d) {
    return a + b + d + c.hashCode();
  }

  static <T> T same(T value) {
    return value;
  }

  interface Call {
    Object run() throws Throwable;
  }

  interface Mixed {
    Object of(Character a, float b, char c, int d);
  }

  static void show(Call call) {
    Object result;
    try {
      result = call.run();
    } catch (Throwable thrown) {
      result = thrown + " " + Arrays.toString(thrown.getStackTrace());
    }
    System.out.println(String.valueOf(result).replaceAll("(\\$\\$Lambda)(\\$\\d+)?/0x\\w+", "$1"));
  }

  static Object copy(Object lambda) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectOutputStream(bytes).writeObject(lambda);
    System.out.println(Base64.getEncoder().encodeToString(bytes.toByteArray()));
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  static Supplier<String> constant() {
    return MethodReferences::trace;
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  static void visible() {
    Logger log = Logger.getAnonymousLogger();
    log.setUseParentHandlers(false);
    log.addHandler(
        new StreamHandler() {
          @Override
          public void publish(LogRecord record) {
            System.out.println(record.getSourceClassName() + " " + record.getSourceMethodName());
          }
        });
    List.of("logged").forEach(log::info);
    List.of("logged").forEach(org.slf4j.LoggerFactory.getLogger("host")::warn);
    show(MethodReferences::trace);
    show(new MethodReferences()::walk);
    show(() -> ((Supplier<MethodReferences>) MethodReferences::new).get().madeAt);
    show(new Greeter() {}.greeting()::get);
    show(MethodHandles::lookup);
    Call late = Late::make;
    System.out.println("linked");
    show(late);

    show(() -> ((Mixed) MethodReferences::wide).of('a', 1.5f, 'b', 7));
    show(() -> ((IntToLongFunction) Integer::valueOf).applyAsLong(-3));
    show(() -> ((IntUnaryOperator) MethodReferences::same).applyAsInt(4));
    show(() -> ((Predicate<Boolean>) MethodReferences::same).test(true));
    show(() -> ((Predicate<Boolean>) MethodReferences::same).test(null));
    show(() -> ((Function<Byte, Double>) StrictMath::sqrt).apply((byte) 4));
    show(() -> ((Function<String, Integer>) String::length).apply(null));
    show(() -> ((Function) (Function<String, Integer>) String::length).apply(1));
    show(() -> ((Function<Integer, Integer>) Math::abs).apply(null));
    show(() -> ((ToIntFunction<String>) Integer::parseInt).applyAsInt("x"));
    ((Runnable) System::nanoTime).run();

    Both both = (Both & Marker) " both "::trim;
    show(() -> ((Narrow) both).get() + ((Supplier<?>) both).get() + (both instanceof Marker));
    Class<?> type = both.getClass();
    show(() -> List.of(type, type.isHidden(), type.isSynthetic(), type.getModifiers()));
    show(() -> List.of(type.getNestHost(), List.of(type.getInterfaces())));
    show(() -> Arrays.stream(type.getDeclaredMethods()).map(Object::toString).sorted().toList());
    show(() -> constant() == constant());
    show(() -> ((Stored) copy((Stored) MethodReferences::trace)).get());
  }

  /** Writes references that javac would turn into lambdas, refuse, or mark as serializable. */
  static void writeOdd(Path classes) throws IOException {
    ClassWriter odd = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    odd.visit(V1_8, ACC_PUBLIC | ACC_SUPER, "Odd", null, "java/util/ArrayList", null);
    MethodVisitor code = odd.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, "java/util/ArrayList", "<init>", "()V", false);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    code = odd.visitMethod(ACC_PUBLIC, "size", "()I", null, null);
    code.visitInsn(ICONST_M1);
    code.visitInsn(IRETURN);
    code.visitMaxs(0, 0);
    String list = "java/util/ArrayList";
    String supplier = "java/util/function/Supplier";
    String object = "()Ljava/lang/Object;";
    reference(odd, "inherited", supplier, "get", object, H_INVOKESPECIAL, list, "size", "()I");
    reference(odd, "missing", supplier, "get", object, H_INVOKEVIRTUAL, list, "missing", "()I");
    reference(
        odd, "stored", "MethodReferences$Stored", "get", object, H_INVOKEVIRTUAL, list, "size", "()I");
    reference(
        odd, "guarded", "java/util/function/BiConsumer", "accept",
        "(Ljava/lang/Object;Ljava/lang/Object;)V", H_INVOKEVIRTUAL, list, "removeRange", "(II)V");
    Files.write(classes.resolve("Odd.class"), odd.toByteArray());
  }

  static void reference(
      ClassWriter odd, String factory, String type, String method, String erased,
      int tag, String owner, String name, String descriptor) {
    MethodVisitor code = odd.visitMethod(ACC_PUBLIC, factory, "()Ljava/lang/Object;", null, null);
    code.visitVarInsn(ALOAD, 0);
    String metafactory =
        MethodType.methodType(
                CallSite.class, MethodHandles.Lookup.class, String.class, MethodType.class,
                MethodType.class, MethodHandle.class, MethodType.class)
            .toMethodDescriptorString();
    code.visitInvokeDynamicInsn(
        method,
        "(LOdd;)L" + type + ";",
        new Handle(H_INVOKESTATIC, "java/lang/invoke/LambdaMetafactory", "metafactory", metafactory, false),
        Type.getType(erased),
        new Handle(tag, owner, name, descriptor, false),
        Type.getType(erased.replace("Object", "Integer")));
    code.visitInsn(ARETURN);
    code.visitMaxs(0, 0);
  }

  @SuppressWarnings("unchecked")
  static <T> T made(Object odd, String factory) throws Throwable {
    try {
      return (T) odd.getClass().getMethod(factory).invoke(odd);
    } catch (java.lang.reflect.InvocationTargetException failure) {
      System.out.println(factory + " fails with " + failure.getCause());
      return null;
    }
  }

  @SuppressWarnings("unchecked")
  static List<Integer> odd() throws Exception {
    List<Integer> odd = (List<Integer>) Class.forName("Odd").getConstructor().newInstance();
    odd.add(1);
    odd.add(2);
    return odd;
  }

  static void visibleOfOdd() throws Throwable {
    List<Integer> odd = odd();
    BiConsumer<Integer, Integer> guarded = made(odd, "guarded");
    guarded.accept(0, 1);
    show(() -> { guarded.accept(1, 0); return "removed"; });
    show(() -> copy(made(odd, "stored")));
    made(odd, "missing");
  }

  static int wake() {
    return 1 / Flow.secret(1);
  }

  static void verdicts() throws Throwable {
    // The bridge's frame is the only tracked one that is entered before the first secret.
    java.util.concurrent.FutureTask<Integer> first =
        new java.util.concurrent.FutureTask<>(MethodReferences::wake);
    first.run();
    Verdict.of("first leak", () -> Flow.assertAgree(first.get()));
    for (String name : List.of("safe", "leak")) {
      int x = name.equals("leak") ? Flow.secret(1) : 1;
      Verdict.of("printed " + name, () -> List.of(x).forEach(System.out::println));
      Verdict.of("bound " + name, () -> Flow.assertAgree(((Narrow) ("" + x)::trim).get()));
      // JDK 17's own class for this reference fails at the call.
      Verdict.of(
          "inherited " + name,
          () -> {
            List<Integer> odd = odd();
            if (x == 1) {
              odd.add(3);
            }
            Flow.assertAgree(12 / (MethodReferences.<Supplier<Integer>>made(odd, "inherited").get() + 1));
          });
      Verdict.of(
          "guarded " + name,
          () -> {
            List<Integer> odd = odd();
            MethodReferences.<BiConsumer<Integer, Integer>>made(odd, "guarded").accept(0, x);
            Flow.assertAgree(odd.get(0));
          });
    }
  }

  public static void main(String[] arguments) throws Throwable {
    writeOdd(Path.of(arguments[1]));
    if (arguments[0].equals("verdicts")) {
      verdicts();
      return;
    }
    if (arguments[0].equals("awake")) {
      Flow.secret(1);
    }
    visible();
    visibleOfOdd();
  }
}
