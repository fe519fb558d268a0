package io.ifmon.agent.cli;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.report.review.HtmlPage;
import io.ifmon.agent.report.review.Review;
import io.ifmon.agent.report.review.Sarif;
import io.ifmon.agent.report.review.TextReview;
import io.ifmon.agent.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ifmon report}. */
@Command(
    name = "report",
    description = "Merges report files into text, SARIF or one HTML page.",
    sortOptions = false,
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {
      "0:no faults, or none outside the baseline",
      "1:faults outside the baseline",
      "2:bad usage or input"
    })
final class ReportCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    SARIF,
    HTML
  }

  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A file that report= wrote.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-f", "--format"},
      paramLabel = "FORMAT",
      description = "text, sarif or html. The default is the output's extension, or else text.")
  @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here instead of to standard output.")
  @Nullable Path output;

  @Option(
      names = "--sources",
      paramLabel = "FOLDER",
      description = "Show source lines, from files at any depth in this folder.")
  List<Path> sources = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "An earlier report file, whose faults do not count as new.")
  List<Path> baseline = new ArrayList<>();

  @Override
  public Integer call() {
    Review review = new Review(files, baseline, sources);
    for (String warning : review.warnings()) {
      spec.commandLine().getErr().println("ifmon: warning: " + Printable.of(warning));
    }
    String text =
        switch (format != null ? format : formatOfOutput()) {
          case TEXT -> TextReview.of(review);
          case SARIF -> Sarif.of(review, Main.Version.number());
          case HTML -> HtmlPage.of(review);
        };
    if (output != null) {
      save(text, output);
    } else {
      PrintWriter out = spec.commandLine().getOut();
      out.print(text);
      if (out.checkError()) {
        throw new BadInputException("cannot write to standard output");
      }
    }
    return review.newFaults() == 0 ? 0 : 1;
  }

  private Format formatOfOutput() {
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    if (name.endsWith(".html") || name.endsWith(".htm")) {
      return Format.HTML;
    }
    return name.endsWith(".sarif") || name.endsWith(".sarif.json") ? Format.SARIF : Format.TEXT;
  }

  private void save(String text, Path file) {
    List<Path> inputs = new ArrayList<>(files);
    inputs.addAll(baseline);
    try {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.isSameFile(file, input)) {
          throw new BadInputException("--output " + file + " would overwrite a report file");
        }
      }
      Files.write(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw BadInputException.cannot("write", file, e);
    }
  }
}
