package io.ifmon.it.cases;

import io.ifmon.Mode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A source file of cases. Each stands directly under one of these comments:
 *
 * <pre>
 * // leak              the result depends on h: every run must fault, under every monitor
 * // safe from mod     no run may fault under that monitor or a more precise one
 * // any               the plain runs decide: a leak must fault, a safe case may
 * // ..., given h % 2  only runs that agree on this expression are compared
 * </pre>
 */
record CaseFile(Path path) {
  private static final Pattern CLAIM =
      Pattern.compile("// (leak|any|safe from (\\w+))(?:, given (.+))?\\s*$");
  private static final Pattern METHOD = Pattern.compile("^\\s*static int (\\w+)\\(int h\\)");

  String name() {
    return path.getFileName().toString().replace(".java", "");
  }

  List<Case> cases() {
    List<String> lines = lines();
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher claim = CLAIM.matcher(lines.get(i).strip());
      if (!claim.matches()) {
        continue;
      }
      String place = path.getFileName() + ":" + (i + 1);
      Matcher method = METHOD.matcher(i + 1 < lines.size() ? lines.get(i + 1) : "");
      if (!method.find()) {
        throw new IllegalArgumentException(place + ": `static int name(int h)` must come next");
      }
      Mode safeFrom = claim.group(2) == null ? null : monitor(claim.group(2), place);
      String given = claim.group(3) == null ? "0" : claim.group(3);
      cases.add(new Case(name(), method.group(1), claim.group(1).equals("leak"), safeFrom, given));
    }
    return cases;
  }

  private static Mode monitor(String name, String place) {
    try {
      return Mode.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + ": no monitor is called " + name, e);
    }
  }

  private List<String> lines() {
    try {
      return Files.readAllLines(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
