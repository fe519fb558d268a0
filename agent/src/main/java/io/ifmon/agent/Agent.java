package io.ifmon.agent;

import io.ifmon.agent.launch.AgentJar;
import io.ifmon.agent.launch.CompilerDirectives;
import io.ifmon.agent.launch.WarmUp;
import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.options.Options;
import io.ifmon.agent.options.SinkGroup;
import io.ifmon.agent.plan.Rules;
import io.ifmon.agent.policy.Policy;
import io.ifmon.agent.report.Reporter;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.Activity;
import io.ifmon.runtime.host.AddedMembers;
import io.ifmon.runtime.host.BootPath;
import io.ifmon.runtime.model.BuiltInModels;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Starts the monitor. */
public final class Agent {
  private static @Nullable String startedWith;

  private Agent() {}

  public static synchronized void start(
      @Nullable String arguments, Instrumentation instrumentation, File jar) {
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
      install(policy, rules, instrumentation, new AgentJar(jar));
    } catch (BadInputException mistake) {
      stop(mistake);
    }
  }

  private static void install(
      Policy policy, Rules rules, Instrumentation instrumentation, AgentJar jar) {
    Set<Module> runtime = Set.of(Activity.class.getModule());
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(),
        Map.of("jdk.internal.misc", runtime),
        Map.of("java.lang", runtime, "jdk.internal.loader", runtime),
        Set.of(),
        Map.of());
    BootPath.hideResources();
    AddedMembers.hide();
    BuiltInModels.readFrom(jar);
    Activity.beforeWaking(new WarmUp(jar));
    Options options = policy.options();
    Set<String> sinks = new HashSet<>();
    for (SinkGroup group : options.sinks()) {
      // Models intern these names too, so that finding one compares no text.
      sinks.add(group.name().toLowerCase(Locale.ROOT).replace('_', '-').intern());
    }
    io.ifmon.runtime.Settings.install(
        new io.ifmon.runtime.Settings(
            options.monitor(),
            options.flows(),
            options.strict(),
            options.throwOnFault(),
            Set.copyOf(sinks),
            Reporter.start(policy),
            rules));
    if (rules.hasSources()) {
      Activity.wake();
    }
    instrumentation.addTransformer(new Transformer(rules, new CompilerDirectives(instrumentation)));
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
