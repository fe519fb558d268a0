package io.ifmon.it.models;

import io.ifmon.it.models.Samples.Seeds;
import io.ifmon.it.models.Trial.Recipe;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.model.Model.Result;
import io.ifmon.runtime.model.Models;
import io.ifmon.runtime.model.Trait;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** What a model promises of the real method. Each law gives the way in which a trial breaks it. */
record Laws(Model model, Random random) {
  Optional<String> brokenBy(Trial trial) {
    Optional<String> broken = throwing(trial).or(() -> result(trial));
    for (int i = 0; i < trial.operands.length && broken.isEmpty(); i++) {
      int operand = i;
      if (trial.operands[i] != null) {
        broken =
            writing(trial, i).or(() -> nullness(trial, operand)).or(() -> reading(trial, operand));
      }
    }
    return broken.map(law -> law + ", given " + trial);
  }

  private static Optional<String> unless(boolean holds, String law) {
    return holds ? Optional.empty() : Optional.of(law);
  }

  private boolean mayThrowOn(int operand) {
    return Model.has(model.throwsOn, operand) || !model.fails.isEmpty();
  }

  private Optional<String> throwing(Trial trial) {
    boolean excused = model.casts != 0 && trial.thrown instanceof ClassCastException;
    return unless(
        trial.thrown == null || model.throwsOn != 0 || !model.fails.isEmpty() || excused,
        "is total, but throws " + trial.thrown);
  }

  private Optional<String> result(Trial trial) {
    if (trial.thrown != null
        || !(trial.method instanceof Method method)
        || method.getReturnType().isPrimitive()) {
      return Optional.empty();
    }
    Object result = trial.result;
    boolean isOld = false;
    for (Object operand : trial.operands) {
      isOld |= operand != null && operand == result && isMutable(operand);
    }
    return switch (model.result) {
      case FRESH -> unless(result != null && !isOld, "is fresh, but returns null or an operand");
      case OPTIONAL -> unless(!isOld, "is optional, but returns an operand");
      case PART, VIEW -> unless(result != null, "returns null");
      case OPERAND -> unless(result == trial.operands[model.returned], "returns another object");
      default -> Optional.empty();
    };
  }

  private static boolean isMutable(Object object) {
    Set<Trait> traits = Models.traits(ClassInfo.of(object.getClass()));
    return !traits.contains(Trait.IMMUTABLE)
        && !traits.contains(Trait.FROZEN)
        && !object.getClass().isHidden();
  }

  private Optional<String> writing(Trial trial, int operand) {
    return unless(
        Model.has(model.writes | model.resets | model.moves, operand)
            || Observation.of(trial.operands[operand])
                .equals(Observation.of(trial.recipes.get(operand).make())),
        "changes operand " + operand);
  }

  private Optional<String> nullness(Trial trial, int operand) {
    if (operand == 0
        || trial.thrown != null
        || trial.method.getParameterTypes()[operand - 1].isPrimitive()
        || Model.has(model.nonNull, operand)
        || Model.has(model.throwsOn, operand)) {
      return Optional.empty();
    }
    Trial other = trial.with(operand, new Recipe(null, new Seeds(0, 0)));
    return unless(
        !(other.thrown instanceof NullPointerException), "throws for null as operand " + operand);
  }

  /** Varies the whole operand, or just the elements of one that is read for its shape. */
  private Optional<String> reading(Trial trial, int operand) {
    Recipe recipe = trial.recipes.get(operand);
    Seeds others = new Seeds(random.nextLong(), random.nextLong());
    Trial varied = trial.with(operand, new Recipe(recipe.maker(), others));
    if (!mayThrowOn(operand) && (trial.thrown == null) != (varied.thrown == null)) {
      return Optional.of("throws according to operand " + operand);
    }
    boolean unread =
        Model.has(model.ignores | model.stores, operand) || model.result == Result.CONSTANT;
    if (!unread && !Model.has(model.shape, operand)) {
      return Optional.empty();
    }
    Trial other =
        unread
            ? varied
            : trial.with(
                operand,
                new Recipe(recipe.maker(), new Seeds(recipe.seeds().shape(), others.elements())));
    if ((trial.thrown == null) != (other.thrown == null)
        && model.fails.isEmpty()
        && model.calls == 0) {
      return Optional.of("throws according to what it does not read of operand " + operand);
    }
    return unless(
        passesElementsOn(trial)
            || Observation.of(trial.result).equals(Observation.of(other.result)),
        "has a result that varies with what it does not read of operand " + operand);
  }

  /** Such a result gets its labels from the elements, or from callbacks, and not from the call. */
  private boolean passesElementsOn(Trial trial) {
    return Set.of(Result.ELEMENT, Result.VIEW, Result.OPERAND).contains(model.result)
        || model.container < 0
        || model.calls != 0
        || model.varies
        || !model.special.isEmpty()
        || !(trial.method instanceof Method)
        || trial.result instanceof java.util.stream.BaseStream<?, ?>;
  }
}
