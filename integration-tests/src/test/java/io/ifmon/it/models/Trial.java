package io.ifmon.it.models;

import io.ifmon.it.models.Samples.Maker;
import io.ifmon.it.models.Samples.Seeds;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a real method, with operands that can be made again. Operand 0 is the receiver. */
final class Trial {
  /** How to make an operand; with no maker it is null. */
  record Recipe(@Nullable Maker maker, Seeds seeds) {
    @Nullable Object make() {
      return maker == null ? null : Samples.make(maker, seeds);
    }
  }

  final Executable method;
  final List<Recipe> recipes;
  final @Nullable Object[] operands;
  @Nullable Object result;
  @Nullable Throwable thrown;

  Trial(Executable method, List<Recipe> recipes) {
    this.method = method;
    this.recipes = recipes;
    operands = recipes.stream().map(Recipe::make).toArray();
    @Nullable Object[] arguments = Arrays.copyOfRange(operands, 1, operands.length);
    try {
      result =
          method instanceof Method named
              ? named.invoke(operands[0], arguments)
              : ((Constructor<?>) method).newInstance(arguments);
    } catch (InvocationTargetException e) {
      thrown = e.getCause();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot call " + method, e);
    }
  }

  /** The same call with one operand made otherwise. */
  Trial with(int operand, Recipe recipe) {
    List<Recipe> changed = new ArrayList<>(recipes);
    changed.set(operand, recipe);
    return new Trial(method, changed);
  }

  @Override
  public String toString() {
    return recipes.stream().map(recipe -> Observation.of(recipe.make())).toList().toString();
  }
}
