package small;

import io.ifmon.Flow;

/** A leak through an arm not taken, its safe twin, and what the program sees of its surroundings. */
public class Small {
  public static void main(String[] arguments) throws Exception {
    int pin = Flow.secret(1234);
    int hint = 0;
    if (pin < 1000) {
      hint = 1;
    }
    switch (arguments[0]) {
      case "leak" -> System.out.println(hint);
      case "safe" -> System.out.println("clean " + Flow.isMonitored());
      default -> {
        System.out.println(Small.class.getResource("/META-INF/MANIFEST.MF"));
        Module base = Object.class.getModule();
        for (String name : java.util.List.of("jdk.internal.misc", "jdk.internal.loader")) {
          System.out.println(base.isExported(name, Small.class.getModule()));
        }
        System.out.println(base.isOpen("java.lang", Small.class.getModule()));
        System.out.println(ClassLoader.getPlatformClassLoader().getResource("extra.txt") != null);
      }
    }
  }
}
