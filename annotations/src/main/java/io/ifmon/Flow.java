package io.ifmon;

import org.jspecify.annotations.Nullable;

/**
 * The paper's {@code assume} and {@code assert}, and the calls that make and release secrets.
 *
 * <p>The agent gives these calls their meaning where they are made, and reads each argument as an
 * expression: after {@code assumeAgree(card % 10000)} that expression agrees and {@code card} does
 * not. Without the agent they do nothing. Agreement on a reference covers all that it reaches.
 */
public final class Flow {
  private Flow() {}

  /** Whether the agent monitors the calling code, so that a test can refuse to pass without it. */
  public static boolean isMonitored() {
    return false;
  }

  /** Assumes {@code B(b)}: it is true in both runs. Faults if it is false in this one. */
  public static void assumeBoth(boolean b) {}

  /** Asserts {@code B(b)}: it is true in both runs. */
  public static void assertBoth(boolean b) {}

  /** Assumes {@code A(e)}: both runs have the same value. */
  public static void assumeAgree(boolean e) {}

  /** Assumes {@code A(e)}: both runs have the same value. */
  public static void assumeAgree(char e) {}

  /** Assumes {@code A(e)}: both runs have the same value. */
  public static void assumeAgree(int e) {}

  /** Assumes {@code A(e)}: both runs have the same value. */
  public static void assumeAgree(long e) {}

  /** Assumes {@code A(e)}: both runs have the same value. */
  public static void assumeAgree(float e) {}

  /** Assumes {@code A(e)}: both runs have the same value. */
  public static void assumeAgree(double e) {}

  /** Assumes {@code A(e)}: both runs have the same value. */
  public static void assumeAgree(@Nullable Object e) {}

  /** Assumes {@code B(b) => A(e)}. */
  public static void assumeAgreeIf(boolean b, boolean e) {}

  /** Assumes {@code B(b) => A(e)}. */
  public static void assumeAgreeIf(boolean b, char e) {}

  /** Assumes {@code B(b) => A(e)}. */
  public static void assumeAgreeIf(boolean b, int e) {}

  /** Assumes {@code B(b) => A(e)}. */
  public static void assumeAgreeIf(boolean b, long e) {}

  /** Assumes {@code B(b) => A(e)}. */
  public static void assumeAgreeIf(boolean b, float e) {}

  /** Assumes {@code B(b) => A(e)}. */
  public static void assumeAgreeIf(boolean b, double e) {}

  /** Assumes {@code B(b) => A(e)}. */
  public static void assumeAgreeIf(boolean b, @Nullable Object e) {}

  /** Asserts {@code A(e)}: both runs have the same value. */
  public static void assertAgree(boolean e) {}

  /** Asserts {@code A(e)}: both runs have the same value. */
  public static void assertAgree(char e) {}

  /** Asserts {@code A(e)}: both runs have the same value. */
  public static void assertAgree(int e) {}

  /** Asserts {@code A(e)}: both runs have the same value. */
  public static void assertAgree(long e) {}

  /** Asserts {@code A(e)}: both runs have the same value. */
  public static void assertAgree(float e) {}

  /** Asserts {@code A(e)}: both runs have the same value. */
  public static void assertAgree(double e) {}

  /** Asserts {@code A(e)}: both runs have the same value. */
  public static void assertAgree(@Nullable Object e) {}

  /** Asserts {@code B(b) => A(e)}. */
  public static void assertAgreeIf(boolean b, boolean e) {}

  /** Asserts {@code B(b) => A(e)}. */
  public static void assertAgreeIf(boolean b, char e) {}

  /** Asserts {@code B(b) => A(e)}. */
  public static void assertAgreeIf(boolean b, int e) {}

  /** Asserts {@code B(b) => A(e)}. */
  public static void assertAgreeIf(boolean b, long e) {}

  /** Asserts {@code B(b) => A(e)}. */
  public static void assertAgreeIf(boolean b, float e) {}

  /** Asserts {@code B(b) => A(e)}. */
  public static void assertAgreeIf(boolean b, double e) {}

  /** Asserts {@code B(b) => A(e)}. */
  public static void assertAgreeIf(boolean b, @Nullable Object e) {}

  /** Returns the value, made secret. */
  public static boolean secret(boolean value) {
    return value;
  }

  /** Returns the value, made a secret of this kind. */
  public static boolean secret(boolean value, String kind) {
    return value;
  }

  /** Returns the value, made secret. */
  public static char secret(char value) {
    return value;
  }

  /** Returns the value, made a secret of this kind. */
  public static char secret(char value, String kind) {
    return value;
  }

  /** Returns the value, made secret. */
  public static int secret(int value) {
    return value;
  }

  /** Returns the value, made a secret of this kind. */
  public static int secret(int value, String kind) {
    return value;
  }

  /** Returns the value, made secret. */
  public static long secret(long value) {
    return value;
  }

  /** Returns the value, made a secret of this kind. */
  public static long secret(long value, String kind) {
    return value;
  }

  /** Returns the value, made secret. */
  public static float secret(float value) {
    return value;
  }

  /** Returns the value, made a secret of this kind. */
  public static float secret(float value, String kind) {
    return value;
  }

  /** Returns the value, made secret. */
  public static double secret(double value) {
    return value;
  }

  /** Returns the value, made a secret of this kind. */
  public static double secret(double value, String kind) {
    return value;
  }

  /** Returns the value, made secret. Aliases of a mutable object see its contents as secret too. */
  public static <T extends @Nullable Object> T secret(T value) {
    return value;
  }

  /** As {@link #secret(Object)}, with a kind. */
  public static <T extends @Nullable Object> T secret(T value, String kind) {
    return value;
  }

  /** Returns the value, released. */
  public static boolean declassify(boolean value) {
    return value;
  }

  /** Returns the value, released. */
  public static char declassify(char value) {
    return value;
  }

  /** Returns the value, released. */
  public static int declassify(int value) {
    return value;
  }

  /** Returns the value, released. */
  public static long declassify(long value) {
    return value;
  }

  /** Returns the value, released. */
  public static float declassify(float value) {
    return value;
  }

  /** Returns the value, released. */
  public static double declassify(double value) {
    return value;
  }

  /** Returns the value, released. Aliases of a mutable object see its contents released too. */
  public static <T extends @Nullable Object> T declassify(T value) {
    return value;
  }
}
