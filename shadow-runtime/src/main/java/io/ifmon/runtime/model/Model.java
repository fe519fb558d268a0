package io.ifmon.runtime.model;

import java.util.Set;

/**
 * What a library method does with its operands. Operand 0 is the receiver and operand {@code i + 1}
 * is parameter {@code i}; each set of operands is a bit mask. docs/models.md defines the words.
 */
public final class Model implements Cloneable {
  /** While no secret exists, the call needs nothing. */
  public static final byte QUIET = 1;

  /** While no secret exists, the call must still record what may alias what. */
  public static final byte LINKS = 2;

  /**
   * The call hands work to another thread whose result flows back, which needs the full monitor.
   */
  public static final byte WAKES = 3;

  public static final long THIS = 1;
  static final long ALL = -1L;

  /** The conservative default. */
  public static final Model UNMODELLED = unmodelled();

  /** What the result is. */
  public enum Result {
    /** Any object, or null. */
    CHOSEN,
    /** A new or immutable object, never null. */
    FRESH,
    /** A new or immutable object, or null. */
    OPTIONAL,
    /** An object that belongs to the linked operands, never null. */
    PART,
    /** An element of the container. */
    ELEMENT,
    /** A view of the container. */
    VIEW,
    /** The operand {@link #returned}. */
    OPERAND,
    /** What the callbacks return. */
    CALLBACK,
    /** The same in every run. */
    CONSTANT
  }

  public long shape;
  public long ignores;
  public long properties;
  public long components;
  public long fields;
  public long deep;
  public long serialises;

  /** The operands that the text of its exceptions may quote, whatever decides that it throws. */
  public long quotes;

  /** Whether it is a framework that runs callbacks which are independent of one another. */
  public boolean hosts;

  public long stores;
  public long copies;
  public long writes;
  public long resets;
  public long moves;
  public long links;
  public long calls;
  public long later;
  public long key;
  public long sinks;

  /** The operands whose contents decide whether it throws. */
  public long throwsOn = ALL;

  /** The operands that make it throw by being null. */
  public long nonNull;

  /** The operands that make it throw by being of the wrong class. */
  public long casts;

  /** The operands that a container may refuse, as its type's traits tell. */
  long checks;

  public Result result = Result.CHOSEN;
  public int returned;

  /** The operand whose elements it reads and writes; -1 for the result. */
  public int container;

  public boolean yields;
  public boolean catches;
  public boolean repeats;
  public boolean forks;
  public boolean forwards;
  public boolean waits;

  public boolean isModelled = true;

  /** Whether the same operands may give another result, as with a clock. */
  public boolean varies;

  /** The group of built-in sinks that the stream it returns writes to, or empty. */
  public String opens = "";

  /** The group of built-in sinks that it belongs to, or empty. */
  public String sink = "";

  /** The name of the global state that takes the receiver's place, or empty. */
  public String global = "";

  /** The name of a further reason to throw, which operands alone cannot express, or empty. */
  public String fails = "";

  /** The name of the code that says what words cannot, or empty. */
  public String special = "";

  /** The model that these words give. */
  public static Model of(String... words) {
    Model model = new Model();
    for (String word : words) {
      ModelWords.apply(word, model);
    }
    return model;
  }

  private static Model unmodelled() {
    Model model = new Model();
    model.writes = ALL;
    model.links = ALL;
    model.calls = ALL;
    model.later = ALL;
    model.repeats = true;
    model.catches = true;
    model.isModelled = false;
    return model;
  }

  /** The model for a receiver with these traits, which says outright what that refuses. */
  Model forType(Set<Trait> traits) {
    Model model;
    try {
      model = (Model) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
    boolean permissive = traits.contains(Trait.PERMISSIVE);
    boolean takesAnyClass = permissive || traits.contains(Trait.NULL_HOSTILE);
    boolean changeable =
        (takesAnyClass || traits.contains(Trait.SORTED)) && !traits.contains(Trait.FROZEN);
    model.nonNull |= permissive ? 0 : checks & ~THIS;
    // A minor run may hold another kind of container.
    model.casts |= THIS | (takesAnyClass ? 0 : checks);
    model.throwsOn = changeable || (writes | resets) == 0 ? throwsOn : ALL;
    return model;
  }

  public static boolean has(long operands, int operand) {
    return (operands >>> Math.min(operand, Long.SIZE - 1) & 1) != 0;
  }

  public byte whileAsleep() {
    if ((isModelled && later != 0 && !repeats) || !opens.isEmpty()) {
      return WAKES;
    }
    return links != 0 || later != 0 || result == Result.VIEW ? LINKS : QUIET;
  }

  /** Whether it only finds a value by its key, which reorders a map that is in access order. */
  public boolean looksUp() {
    return key != 0 && result == Result.ELEMENT && writes == 0;
  }

  /** Whether a result that has state, and is no operand, is promised to be new. */
  public boolean makesItsResult() {
    return result == Result.FRESH || result == Result.OPTIONAL || result == Result.VIEW;
  }

  /** Whether the descriptor is of a final, immutable class that needs no look-up to recognise. */
  public static boolean isValueType(String descriptor) {
    return switch (descriptor) {
      case "Ljava/lang/String;",
          "Ljava/lang/Integer;",
          "Ljava/lang/Long;",
          "Ljava/lang/Boolean;",
          "Ljava/lang/Character;",
          "Ljava/lang/Double;",
          "Ljava/lang/Float;",
          "Ljava/lang/Short;",
          "Ljava/lang/Byte;",
          "Ljava/lang/Class;" ->
          true;
      default -> false;
    };
  }
}
