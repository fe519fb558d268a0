package io.ifmon.agent.rewrite;

import io.ifmon.agent.plan.Loops;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.library.QuickModel;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import java.lang.invoke.StringConcatFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls that need no hook, since the models and the policy say that they only compute a
 * value from values: boxing, {@code Math}, concatenation, and much of {@code String}.
 */
final class JdkFunctions implements Loops.Operators {
  static final Loops.Operators OPERATORS = new JdkFunctions();

  /** The final classes that are worth asking about. No loader can define others by their names. */
  private static final Map<String, Class<?>> OWNERS = new HashMap<>();

  private static final Map<MemberRef, Target> targets = new ConcurrentHashMap<>();

  static {
    for (Class<?> type :
        List.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            Math.class,
            StrictMath.class,
            Objects.class,
            StringConcatFactory.class)) {
      OWNERS.put(type.getName().replace('.', '/'), type);
    }
  }

  private JdkFunctions() {}

  /**
   * Whether the current call is one, and could throw on account of a secret only for a null
   * receiver.
   */
  static boolean isTotal(Cursor at, Expr call) {
    Model model =
        OWNERS.containsKey(call.member.owner()) && takesValues(at, call) ? modelOf(call) : null;
    if (model == null) {
      return false;
    }
    int first = call.invoke().hasReceiver() ? 0 : 1;
    for (int i = 0; i < call.arity(); i++) {
      int below = call.arity() - 1 - i;
      long decides = model.throwsOn | (at.letter(below) == 'L' ? model.casts | model.nonNull : 0);
      if (Model.has(decides, first + i) && at.labels.peek(below).length > 0) {
        return false;
      }
    }
    return true;
  }

  /** The operators are those that compute a number from numbers, boxes and strings. */
  @Override
  public @Nullable Expr checked(Expr call) {
    String types = call.member.descriptor().replace("Ljava/lang/String;", "");
    Model model =
        call.type != 'L' && types.indexOf('L') < 0 && types.indexOf('[') < 0 ? modelOf(call) : null;
    if (model == null) {
      return null;
    }
    int first = call.invoke().hasReceiver() ? 0 : 1;
    List<Expr> operands = new ArrayList<>();
    for (int i = 0; i < call.arity(); i++) {
      if (call.operand(i).type == 'L' || Model.has(model.throwsOn, first + i)) {
        operands.add(call.operand(i));
      }
    }
    return call.with(operands.toArray(new Expr[0]));
  }

  /** Null unless the callee is one. */
  private static @Nullable Model modelOf(Expr call) {
    Class<?> owner = OWNERS.get(call.member.owner());
    if (owner == null || call.invoke() == Invoke.SPECIAL) {
      return null;
    }
    Target target = targets.get(call.member);
    if (target == null) {
      target = Target.inJdk(owner, call.member, call.invoke());
      targets.put(call.member, target);
    }
    return QuickModel.isFunction(target, call.member) ? target.model : null;
  }

  private static boolean takesValues(Cursor at, Expr call) {
    for (int below = 0; below < call.arity(); below++) {
      if (at.type(below) instanceof String name && !Model.isValueType(Descriptors.of(name))) {
        return false;
      }
    }
    return true;
  }
}
