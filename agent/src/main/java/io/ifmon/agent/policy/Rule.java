package io.ifmon.agent.policy;

import io.ifmon.agent.options.Glob;
import java.util.List;

/** One entry of the policy that says of some code what an annotation would. */
public sealed interface Rule {
  /** Where the entry is written. */
  Origin origin();

  /** The entry in a few words, for a message. */
  String describe();

  /** Every read of the field is secret. */
  record SecretField(Origin origin, Member field, String kind) implements Rule {
    @Override
    public String describe() {
      return "secret field " + field;
    }
  }

  /** Every result of the method is secret. */
  record SecretResult(Origin origin, Member method, String kind) implements Rule {
    @Override
    public String describe() {
      return "secret result " + method;
    }
  }

  /** The parameter, counted from 0, is secret on entry. */
  record SecretParameter(Origin origin, Member method, int index, String kind) implements Rule {
    @Override
    public String describe() {
      return "secret parameter " + method + "#" + index;
    }
  }

  /** A value read by a key that matches the lower-case pattern, in any letter case, is secret. */
  record SecretKey(Origin origin, Glob key, String kind) implements Rule {
    @Override
    public String describe() {
      return "secret key " + key.text();
    }
  }

  /** The method is a public output. */
  record Sink(Origin origin, Member method, List<String> allow) implements Rule {
    @Override
    public String describe() {
      return "sink " + method;
    }
  }

  /** The method's result is released. */
  record Declassify(Origin origin, Member method) implements Rule {
    @Override
    public String describe() {
      return "declassify " + method;
    }
  }

  /** The formulas are assumed on entry. */
  record Assume(Origin origin, Member method, String formulas) implements Rule {
    @Override
    public String describe() {
      return "assume on " + method;
    }
  }

  /** The formulas are asserted at each normal exit. */
  record Assert(Origin origin, Member method, String formulas) implements Rule {
    @Override
    public String describe() {
      return "assert on " + method;
    }
  }

  /** One line in the format of the built-in library models. */
  record Model(Origin origin, String line) implements Rule {
    @Override
    public String describe() {
      return "model " + line;
    }
  }
}
