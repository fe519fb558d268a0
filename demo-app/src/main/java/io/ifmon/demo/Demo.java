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
    int status = printVerdicts();
    if (status != 0) {
      System.err.println("The JVM that runs the listings ended with status " + status + ".");
      System.exit(1);
    }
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

  /** The agent reports every fault, so the table runs in a JVM whose reports are discarded. */
  private static int printVerdicts() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (flag.startsWith("-javaagent:")) {
        // Without its options: under onFault=log, the table could not see a fault.
        command.add(flag.split("=", 2)[0]);
      }
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Verdicts.class.getName()));
    ProcessBuilder table = new ProcessBuilder(command);
    table.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return table.redirectOutput(Redirect.INHERIT).redirectError(Redirect.DISCARD).start().waitFor();
  }
}
