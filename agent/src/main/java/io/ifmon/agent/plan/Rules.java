package io.ifmon.agent.plan;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.options.Options;
import io.ifmon.agent.options.SinkGroup;
import io.ifmon.agent.policy.Member;
import io.ifmon.agent.policy.Policy;
import io.ifmon.agent.policy.Rule;
import io.ifmon.agent.text.Printable;
import io.ifmon.runtime.Environment;
import io.ifmon.runtime.code.Contract;
import io.ifmon.runtime.model.ModelLine;
import io.ifmon.runtime.model.Models;
import io.ifmon.runtime.program.Descriptors;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers questions about code from the policy, and records which of its rules have matched. */
public final class Rules implements Environment {
  private final Policy policy;
  private final @Nullable Instrumentation instrumentation;
  private final List<Rule.SecretKey> keys = new ArrayList<>();

  public Rules(Policy policy, @Nullable Instrumentation instrumentation) {
    this.policy = policy;
    this.instrumentation = instrumentation;
    for (Rule rule : policy.rules()) {
      if (rule instanceof Rule.SecretKey key) {
        keys.add(key);
      }
    }
  }

  public Options options() {
    return policy.options();
  }

  /**
   * Whether the monitor must be awake from the start: a source of the policy may be in library
   * code, which gives no other warning, and a handler is recognised as it is entered.
   */
  public boolean hasSources() {
    for (Rule rule : policy.rules()) {
      if (rule instanceof Rule.SecretField
          || rule instanceof Rule.SecretResult
          || rule instanceof Rule.SecretParameter
          || rule instanceof Rule.SecretKey) {
        return true;
      }
    }
    return options().sinks().contains(SinkGroup.HTTP_RESPONSE);
  }

  /** Adds the policy's models to the built-in ones, or throws a {@link BadInputException}. */
  public void installModels() {
    for (Rule rule : policy.rules()) {
      if (rule instanceof Rule.Model model) {
        try {
          Models.add(ModelLine.parse(model.line(), rule.origin()::match));
        } catch (IllegalArgumentException malformed) {
          throw new BadInputException(Printable.of(rule.origin() + ": " + malformed.getMessage()));
        }
      }
    }
  }

  @Override
  public Class<?>[] loadedClasses(ClassLoader loader) {
    return instrumentation == null ? new Class<?>[0] : instrumentation.getInitiatedClasses(loader);
  }

  @Override
  public Contract contract(String className, String method, String descriptor) {
    Contract all = Contract.NONE;
    for (Rule rule : policy.rules()) {
      if (rule instanceof Rule.SecretResult r && matches(r, r.method(), className, method)) {
        all = all.and(new Contract(null, r.kind(), false, Map.of()));
      } else if (rule instanceof Rule.SecretParameter r
          && r.method().matches(className, method)
          && r.index() < Descriptors.parameters(descriptor).size()
          && matches(r, r.method(), className, method)) {
        all = all.and(new Contract(null, null, false, Map.of(r.index(), r.kind())));
      } else if (rule instanceof Rule.Sink r && matches(r, r.method(), className, method)) {
        all = all.and(new Contract(r.allow(), null, false, Map.of()));
      } else if (rule instanceof Rule.Declassify r && matches(r, r.method(), className, method)) {
        all = all.and(new Contract(null, null, true, Map.of()));
      }
    }
    return all;
  }

  /** The rules that assume or assert formulas of the methods with this name. */
  List<Rule> formulas(String className, String method) {
    List<Rule> found = new ArrayList<>(0);
    for (Rule rule : policy.rules()) {
      if ((rule instanceof Rule.Assume a && matches(a, a.method(), className, method))
          || (rule instanceof Rule.Assert b && matches(b, b.method(), className, method))) {
        found.add(rule);
      }
    }
    return found;
  }

  @Override
  public @Nullable String secretField(String className, String field) {
    for (Rule rule : policy.rules()) {
      if (rule instanceof Rule.SecretField secret
          && matches(secret, secret.field(), className, field)) {
        return secret.kind();
      }
    }
    return null;
  }

  @Override
  public @Nullable KeySource secretKey(String key) {
    String lower = key.toLowerCase(Locale.ROOT);
    for (Rule.SecretKey rule : keys) {
      if (rule.key().matches(lower)) {
        rule.origin().match();
        // The key itself may be a program value, so reports name the pattern.
        return new KeySource("a value under the key " + rule.key().text(), rule.kind());
      }
    }
    return null;
  }

  @Override
  public boolean hasSecretKeys() {
    return !keys.isEmpty();
  }

  private static boolean matches(Rule rule, Member member, String className, String name) {
    boolean matches = member.matches(className, name);
    if (matches) {
      rule.origin().match();
    }
    return matches;
  }
}
