package io.ifmon.agent.report.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.report.format.Wording;
import io.ifmon.runtime.fault.Place;
import io.ifmon.runtime.fault.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A review as one page that loads nothing. Its script only filters, so it reads without. */
public final class HtmlPage {
  private final Html html = new Html();
  private final Review review;

  private HtmlPage(Review review) {
    this.review = review;
  }

  /** The whole page. */
  public static String of(Review review) {
    HtmlPage page = new HtmlPage(review);
    page.write(resource("page.css"), resource("page.js"));
    return page.html.toString();
  }

  private void write(String style, String script) {
    html.add(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" \
        content="default-src 'none'; style-src 'sha256-%s'; script-src 'sha256-%s'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>ifmon: %s</title>
        """,
        sha256(style), sha256(script), review.totals());
    html.add("<style>" + style + "</style>\n</head>\n<body>\n");
    html.add("<h1>ifmon report</h1>\n<p class='faint'>%s</p>\n", review.totals());
    review.warnings().forEach(warning -> html.add("<p class='warning'>%s</p>\n", warning));
    html.add("<form hidden>\n");
    filter("kind", "Kind", HtmlPage::kind);
    filter("flow", "Flow", HtmlPage::flow);
    filter("type", "Type", finding -> Wording.word(finding.type()));
    if (review.hasBaseline()) {
      filter("state", "Baseline", this::state);
    }
    html.add("<output class='faint'></output>\n</form>\n<main>\n");
    review.findings().stream()
        .collect(groupingBy(Review::group, LinkedHashMap::new, toList()))
        .forEach(this::group);
    html.add("</main>\n<script>" + script + "</script>\n</body>\n</html>\n");
  }

  private void filter(String name, String label, Function<Finding, String> value) {
    html.add("<label>%s<select name='%s'><option>all</option>", label, name);
    review.findings().stream()
        .map(value)
        .filter(option -> !option.isEmpty())
        .distinct()
        .sorted()
        .forEach(option -> html.add("<option value='%s'>%s</option>", option, option));
    html.add("</select></label>\n");
  }

  private void group(String secret, List<Finding> findings) {
    html.add("<section>\n<h2>%s</h2>\n", secret);
    findings.forEach(this::fault);
    html.add("</section>\n");
  }

  private void fault(Finding finding) {
    html.add(
        "<article data-kind='%s' data-flow='%s' data-type='%s' data-state='%s'>\n<h3>%s",
        kind(finding),
        flow(finding),
        Wording.word(finding.type()),
        state(finding),
        Wording.headline(finding));
    if (review.hasBaseline()) {
      html.add(" <span class='badge %s'>%s</span>", state(finding), state(finding));
    }
    html.add("</h3>\n<ol class='path'>\n");
    Step.path(finding).forEach(this::step);
    html.add("</ol>\n<p>Help: %s</p>\n", Wording.help(finding));
    html.add(
        "<p class='faint'>Seen %s &middot; %s monitor &middot; id <code>%s</code></p>\n",
        Review.seen(finding), Wording.word(finding.monitor()), finding.id());
    if (!finding.stack().isEmpty()) {
      html.add("<details><summary>Stack</summary><pre>");
      for (Place frame : finding.stack()) {
        html.add("<span>%s</span>", Wording.frame(frame));
      }
      html.add("</pre></details>\n");
    }
    html.add("</article>\n");
  }

  private void step(Step step) {
    html.add(
        "<li class='%s'><b>%s</b> <span>%s</span><br><code class='faint'>%s</code>",
        Wording.word(step.role()), step.label(), step.text(), Wording.frame(step.place()));
    List<SourceFiles.Line> lines = review.sources().around(step.place(), 1);
    if (!lines.isEmpty()) {
      html.add("<pre>");
      for (SourceFiles.Line line : lines) {
        String tag = line.number() == step.place().line() ? "mark" : "span";
        html.add("<%s data-line='%s'>%s</%s>", tag, line.number(), line.text(), tag);
      }
      html.add("</pre>");
    }
    html.add("</li>\n");
  }

  private static String kind(Finding finding) {
    Source source = finding.source();
    return source == null ? "" : source.kind();
  }

  private static String flow(Finding finding) {
    return finding.source() == null ? "" : Wording.word(finding.flow());
  }

  private String state(Finding finding) {
    return review.isNew(finding) ? "new" : "known";
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name))) {
      // A browser hashes the text after it has normalised the line ends.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
