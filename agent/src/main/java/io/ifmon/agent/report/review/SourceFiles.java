package io.ifmon.agent.report.review;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.report.format.Finding;
import io.ifmon.agent.text.Encoding;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.fault.Place;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the source files that findings name, by file name and declared package. It walks the given
 * folders and never builds a path from a report, so a report cannot point it elsewhere.
 */
final class SourceFiles {
  private static final int MAX_BYTES = 8 << 20;
  private static final Pattern PACKAGE =
      Pattern.compile("^[ \\t]*package[ \\t]+([\\p{L}\\p{N}_$.]+)", Pattern.MULTILINE);

  record Line(int number, String text) {}

  private record Found(Path path, List<String> lines) {}

  private final Map<String, Found> byPackagePath = new HashMap<>();
  private final Consumer<String> warnings;

  SourceFiles(List<Path> folders, List<Finding> findings, Consumer<String> warnings) {
    this.warnings = warnings;
    List<Place> places =
        findings.stream().flatMap(finding -> Step.path(finding).stream()).map(Step::place).toList();
    Set<String> names = places.stream().map(Place::file).collect(Collectors.toSet());
    Set<String> wanted = places.stream().map(SourceFiles::packagePath).collect(Collectors.toSet());
    for (Path folder : folders) {
      filesNamed(names, folder).forEach(file -> load(file, wanted));
    }
    if (!folders.isEmpty() && !places.isEmpty() && byPackagePath.isEmpty()) {
      warnings.accept("--sources holds none of the files that the faults name");
    }
  }

  /** The file's conventional path under a source root, such as {@code com/acme/User.java}. */
  static String packagePath(Place place) {
    String folder = place.className().substring(0, place.className().lastIndexOf('.') + 1);
    return folder.replace('.', '/') + place.file();
  }

  Optional<Path> path(Place place) {
    return Optional.ofNullable(byPackagePath.get(packagePath(place))).map(Found::path);
  }

  /** The place's line and those around it, fit to show; none if it is not in the sources. */
  List<Line> around(Place place, int context) {
    Found found = byPackagePath.get(packagePath(place));
    List<Line> lines = new ArrayList<>();
    if (found != null && place.line() >= 1 && place.line() <= found.lines().size()) {
      int last = Math.min(found.lines().size(), place.line() + context);
      for (int number = Math.max(1, place.line() - context); number <= last; number++) {
        String text = found.lines().get(number - 1).replace("\t", "    ");
        lines.add(new Line(number, Printable.of(Printable.shorten(text, 300))));
      }
    }
    return lines;
  }

  private Set<Path> filesNamed(Set<String> names, Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("--sources " + folder + ": no such folder");
    }
    Set<Path> files = new TreeSet<>();
    try {
      Files.walkFileTree(
          folder.toRealPath(),
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && names.contains(file.getFileName().toString())) {
                files.add(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
              warnings.accept(BadInputException.cannot("read", file, failure).getMessage());
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    }
    return files;
  }

  private void load(Path file, Set<String> wanted) {
    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      Charset charset = Encoding.detect(in);
      String text = new String(in.readNBytes(MAX_BYTES), charset);
      Matcher declared = PACKAGE.matcher(text);
      String folder = declared.find() ? declared.group(1).replace('.', '/') + "/" : "";
      String key = folder + file.getFileName();
      if (wanted.contains(key)) {
        Found found = new Found(file, text.lines().toList());
        Found earlier = byPackagePath.putIfAbsent(key, found);
        if (earlier != null && !earlier.lines().equals(found.lines())) {
          warnings.accept("showing " + earlier.path() + ", though " + file + " also fits");
        }
      }
    } catch (IOException e) {
      warnings.accept(BadInputException.cannot("read", file, e).getMessage());
    }
  }
}
