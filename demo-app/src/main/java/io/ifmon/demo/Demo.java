package io.ifmon.demo;

import io.ifmon.Flow;
import io.ifmon.SecurityFault;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Shows the three monitors' verdicts, and then one report. */
public final class Demo {
  private static final String ROW = "  %-43s %-8s %-8s %-8s %s%n";

  private Demo() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (!Flow.isMonitored()) {
      System.out.println(
          """
          Nothing is monitored, because the agent is not running. Start it with:

            java -javaagent:agent/target/ifmon.jar -jar demo-app/target/demo-app.jar\
          """);
      return;
    }
    System.out.println("Could the output have been different, had the secret been different?\n");
    printVerdicts();
    System.out.println(
        """

        Every monitor stops every leak. After a branch on a secret, dynamic forgets what
        was public, mod keeps what no arm writes, and interval, the default, also keeps
        what all arms leave equal. So each raises fewer false alarms than the last.

        Here is one fault in full. The guess is right, so `failures++` never runs:

          if (guess != pin) { failures++; }
          System.out.println(failures);
        """);
    try {
      new Login(1234).attempt(1234);
    } catch (SecurityFault expected) {
      // The agent has reported it on standard error.
    }
  }

  private static void printVerdicts() throws IOException, InterruptedException {
    List<String> dynamic = verdicts("dynamic");
    List<String> mod = verdicts("mod");
    List<String> interval = verdicts("interval");
    System.out.printf(ROW, "program", "leaks?", "dynamic", "mod", "interval");
    for (int i = 0; i < Verdicts.LISTINGS.size(); i++) {
      Verdicts.Listing listing = Verdicts.LISTINGS.get(i);
      System.out.printf(
          ROW, listing.title(), listing.leaks(), dynamic.get(i), mod.get(i), interval.get(i));
    }
  }

  /** Runs the listings in a JVM that has this monitor, and whose reports are discarded. */
  private static List<String> verdicts(String monitor) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (flag.startsWith("-javaagent:")) {
        // Without its own options: under onFault=log, no fault would be caught.
        command.add(flag.split("=", 2)[0] + "=exclude=*.Verdicts*,monitor=" + monitor);
      }
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Verdicts.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(Redirect.DISCARD);
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process jvm = builder.start();
    List<String> verdicts = jvm.inputReader().lines().toList();
    int status = jvm.waitFor();
    if (status != 0) {
      System.err.println("The JVM that runs the listings ended with status " + status + ".");
      System.exit(1);
    }
    return verdicts;
  }
}
