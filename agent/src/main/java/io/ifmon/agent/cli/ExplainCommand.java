package io.ifmon.agent.cli;

import io.ifmon.agent.archive.ClassFiles;
import io.ifmon.agent.explain.Explanation;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.options.Glob;
import io.ifmon.agent.summary.ClassSummaries;
import io.ifmon.agent.text.Printable;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ifmon explain}. */
@Command(
    name = "explain",
    description = "Prints each branch with its join, and each arm's Mod set and interval program.")
@SuppressWarnings("NullAway.Init") // Fields are set by picocli.
final class ExplainCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "PATH", description = "A jar, directory or class file.")
  Path path;

  @Option(
      names = {"-c", "--class"},
      paramLabel = "PATTERN",
      description = "Only the classes that match, such as com.acme.* or *.Login.")
  String classes = "*";

  private int matched;
  private int printed;

  @Override
  public void run() {
    ClassVisit visit = new ClassVisit(spec.commandLine().getErr(), this::explain);
    ClassFiles.visit(path, false, visit);
    if (matched == 0) {
      throw new BadInputException(
          path
              + " holds no class that "
              + (visit.parsed == 0 ? "can be read" : "matches " + classes));
    }
    if (printed == 0) {
      spec.commandLine().getOut().println("no branches");
    }
  }

  private byte @Nullable [] explain(ClassSummaries summaries) {
    if (new Glob(classes).matches(summaries.file.node.name.replace('/', '.'))) {
      PrintWriter out = spec.commandLine().getOut();
      for (String line : Explanation.of(summaries)) {
        out.println(Printable.of(line));
        printed++;
      }
      matched++;
    }
    return null;
  }
}
