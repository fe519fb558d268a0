package io.ifmon.it.report;

import io.ifmon.Mode;
import io.ifmon.agent.policy.Policy;
import io.ifmon.agent.report.Reporter;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Route;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Collections;

/**
 * Starts the packaged reporter as the agent does, and raises made-up faults: more of them, and with
 * longer stacks, than a small monitored program could. Its arguments are the agent's options, a
 * scene and a number of faults.
 */
public final class Host {
  private Host() {}

  public static void main(String[] args) throws IOException {
    String scene = args[1];
    int faults = Integer.parseInt(args[2]);
    if (scene.equals("absent")) {
      return;
    }
    Reporter reporter = Reporter.start(Policy.load(args[0]));
    switch (scene) {
      case "meddling" -> meddle(reporter);
      case "hook" ->
          Runtime.getRuntime().addShutdownHook(new Thread(() -> raise(reporter, faults)));
      case "deep" -> recurse(reporter, fault(1));
      default -> raise(reporter, faults);
    }
    System.out.println("done");
    if (scene.equals("wait")) {
      System.in.read();
    }
  }

  private static void raise(Reporter reporter, int faults) {
    for (int line = 1; line <= faults; line++) {
      reporter.report(fault(line));
    }
  }

  private static Fault fault(int line) {
    Place at = new Place("app.Main", "run", "Main.java", line);
    Place caller = new Place("app.Caller", "m".repeat(900), "Caller.java", 1);
    return new Fault(
        Fault.Type.SINK,
        Route.EXPLICIT,
        at,
        "println",
        null,
        null,
        Mode.INTERVAL,
        () -> Collections.nCopies(32, caller));
  }

  /** Raises a fault with no stack to spare, and again in each frame on the way out. */
  @SuppressWarnings("InfiniteRecursion")
  private static void recurse(Reporter reporter, Fault fault) {
    try {
      recurse(reporter, fault);
    } catch (StackOverflowError e) {
      // The stack is now full.
    }
    reporter.report(fault);
  }

  /** Prints "called" if the reporter runs any of the application's code. */
  private static void meddle(Reporter reporter) {
    System.setErr(new PrintStream(System.out));
    InheritableThreadLocal<String> inherited =
        new InheritableThreadLocal<>() {
          @Override
          protected String childValue(String parent) {
            System.out.println("called childValue");
            return parent;
          }
        };
    new Thread() {
      @Override
      public void run() {
        inherited.set("value");
        super.interrupt();
        raise(reporter, 1);
      }

      @Override
      public ClassLoader getContextClassLoader() {
        System.out.println("called getContextClassLoader");
        return null;
      }

      @Override
      public void interrupt() {
        System.out.println("called interrupt");
      }
    }.start();
  }
}
