package io.ifmon.agent;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.options.Options;
import io.ifmon.agent.options.SinkGroup;
import io.ifmon.agent.plan.Rules;
import io.ifmon.agent.policy.Policy;
import io.ifmon.agent.report.Reporter;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.Activity;
import io.ifmon.runtime.model.BuiltInModels;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Starts the monitor. */
public final class Agent {
  private static final class Resources implements Function<String, String> {
    @Override
    public String apply(String name) {
      // The platform loader sees the boot class path, and none of the application.
      try (InputStream in = ClassLoader.getPlatformClassLoader().getResourceAsStream(name)) {
        return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
  }

  private static @Nullable String startedWith;

  private Agent() {}

  public static synchronized void start(
      @Nullable String arguments, Instrumentation instrumentation) {
    String given = arguments == null ? "" : arguments;
    if (startedWith != null) {
      if (!startedWith.equals(given)) {
        warn("the agent is given twice, and the options of the second are ignored");
      }
      return;
    }
    startedWith = given;
    try {
      Policy policy = Policy.load(arguments);
      Rules rules = new Rules(policy, instrumentation);
      rules.installModels();
      install(policy, rules, instrumentation);
    } catch (BadInputException mistake) {
      stop(mistake);
    }
  }

  private static void install(Policy policy, Rules rules, Instrumentation instrumentation) {
    Module runtime = Activity.class.getModule();
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(),
        Map.of("jdk.internal.misc", Set.of(runtime)),
        Map.of(),
        Set.of(),
        Map.of());
    BuiltInModels.readFrom(new Resources());
    Options options = policy.options();
    Set<String> sinks = new HashSet<>();
    for (SinkGroup group : options.sinks()) {
      sinks.add(group.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    io.ifmon.runtime.Settings.install(
        new io.ifmon.runtime.Settings(
            options.monitor(),
            options.flows(),
            options.strict(),
            options.throwOnFault(),
            sinks,
            Reporter.start(policy),
            rules));
    if (rules.hasSources()) {
      Activity.wake();
    }
    instrumentation.addTransformer(new Transformer(rules));
  }

  static void warn(String message) {
    new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8)
        .println("ifmon: " + Printable.of(message));
  }

  /** Exiting could deadlock while a class is being loaded, so this halts. */
  static void stop(BadInputException mistake) {
    warn(String.valueOf(mistake.getMessage()));
    Runtime.getRuntime().halt(2);
  }
}
