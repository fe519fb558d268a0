package io.ifmon.agent.cli;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.text.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: {@code java -jar ifmon.jar COMMAND}. */
@Command(
    name = "ifmon",
    description = {
      "Finds where secrets leak in a running application.",
      "To monitor one: java -javaagent:ifmon.jar[=OPTION,...] -jar app.jar"
    },
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    // Status 1 means that faults were found, so that a crash must not use it.
    exitCodeOnExecutionException = ExitCode.USAGE,
    subcommands = {
      SummarizeCommand.class,
      ExplainCommand.class,
      ReportCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  /** Runs a command, which finds the writers through its {@code CommandSpec}. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> badUsage(e))
            .setExecutionExceptionHandler(Main::badInput)
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
  }

  private static int badUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    command.getErr().println("ifmon: " + Printable.of(String.valueOf(e.getMessage())));
    if (!UnmatchedArgumentException.printSuggestions(e, command.getErr())) {
      command.usage(command.getErr());
    }
    return ExitCode.USAGE;
  }

  private static int badInput(Exception e, CommandLine command, ParseResult parsed)
      throws Exception {
    if (!(e instanceof BadInputException)) {
      throw e;
    }
    command.getErr().println("ifmon: " + e.getMessage());
    return ExitCode.USAGE;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    static String number() {
      String version = Main.class.getPackage().getImplementationVersion();
      return version == null ? "unpackaged" : version;
    }

    @Override
    public String[] getVersion() {
      return new String[] {"ifmon " + number()};
    }
  }
}
