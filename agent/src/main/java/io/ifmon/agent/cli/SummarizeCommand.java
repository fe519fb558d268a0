package io.ifmon.agent.cli;

import io.ifmon.agent.archive.ClassFiles;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.summary.ClassSummaries;
import io.ifmon.agent.text.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ifmon summarize}. */
@Command(
    name = "summarize",
    description = "Stores each branch's guard and Mod sets in its class, in place.")
final class SummarizeCommand implements Runnable {
  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "A jar, directory or class file.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only warnings and errors.")
  boolean quiet;

  @Override
  public void run() {
    CommandLine command = spec.commandLine();
    for (Path path : paths) {
      ClassVisit visit = new ClassVisit(command.getErr(), ClassSummaries::summarised);
      ClassFiles.visit(path, true, visit);
      if (visit.parsed == 0) {
        throw new BadInputException(path + " holds no class that can be read");
      }
      if (!quiet) {
        command
            .getOut()
            .printf(
                "%s: %d summarized, %d unchanged, %d skipped%n",
                Printable.of(path.toString()),
                visit.replaced,
                visit.parsed - visit.replaced,
                visit.skipped);
      }
    }
  }
}
