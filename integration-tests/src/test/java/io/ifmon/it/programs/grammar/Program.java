package io.ifmon.it.programs.grammar;

import static java.util.stream.Collectors.joining;

import io.ifmon.it.random.Layout;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A class with a method {@code static int f(int h)}, in the format of the files of cases. */
public final class Program {
  private static final Pattern INNERMOST_MEMBER =
      Pattern.compile("%1$s([^%1$s%2$s]*)%2$s".formatted(Node.MEMBER, Node.END_OF_MEMBER));

  private static final String CLASS =
      """
      package cases;
      import io.ifmon.Flow;
      import java.util.*;
      import java.util.concurrent.*;
      import java.util.concurrent.atomic.*;
      import java.util.function.*;
      import java.util.stream.*;
      public class %s {
        static int f(int h) throws Exception { %s }
        %s
        public static int run(int h) throws Exception {
          int result = f(Flow.secret(h));
          Flow.assertAgree(result);
          return result;
        }
      }
      """;

  /** A variable of {@code f}, which is written out only if the code mentions it. */
  record Declared(Scope.Variable variable, String javaType, String initial) {}

  private final int number;
  private final List<String> features;
  private final List<Declared> declared;
  private final Node code;

  Program(int number, List<String> features, List<Declared> declared, Node code) {
    this.number = number;
    this.features = features;
    this.declared = declared;
    this.code = code;
  }

  public int number() {
    return number;
  }

  public List<String> features() {
    return features;
  }

  public int size() {
    return code.code().length();
  }

  /** Whether a run leaves state that the next cannot reset, as {@code f} resets its statics. */
  public boolean needsFreshLoader() {
    return features.contains("initialisers");
  }

  /** The programs that one cut makes of it. */
  public Stream<Program> cuts() {
    Set<String> seen = new HashSet<>();
    return code.cuts()
        .filter(cut -> seen.add(cut.code()))
        .map(cut -> new Program(number, features, declared, cut));
  }

  /** Its source, as a class of this name in package {@code cases}. */
  public String source(String className) {
    StringBuilder method = new StringBuilder();
    StringBuilder members = new StringBuilder();
    String text = code.code();
    Set<String> mentioned = Node.wordsOf(text);
    for (Declared each : declared) {
      String name = each.variable().name();
      if (mentioned.contains(name)) {
        boolean field = each.variable().storage() == Scope.Storage.STATIC;
        members.append(field ? "static " + each.javaType() + " " + name + ";" : "");
        method
            .append(field ? "" : each.javaType() + " ")
            .append(name + " = " + each.initial() + ";");
      }
    }
    for (Matcher member = INNERMOST_MEMBER.matcher(text); member.find(); member.reset(text)) {
      members.append(member.group(1));
      text = member.replaceFirst("");
    }
    method.append(text);
    members.append(shared(method.toString() + members));
    return Layout.of(CLASS.formatted(className, method, members))
        .replace("  static int f(", "  // any\n  static int f(");
  }

  /** The grammar's members that the code mentions, and those that they mention. */
  private static String shared(String code) {
    String shared = "";
    while (true) {
      Set<String> mentioned = Node.wordsOf(code + " " + shared);
      String needed =
          Grammar.JAVA.members().entrySet().stream()
              .filter(member -> mentioned.contains(member.getKey()))
              .map(Map.Entry::getValue)
              .collect(joining());
      if (needed.equals(shared)) {
        return shared;
      }
      shared = needed;
    }
  }
}
