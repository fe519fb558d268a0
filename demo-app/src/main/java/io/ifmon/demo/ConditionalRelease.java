package io.ifmon.demo;

import io.ifmon.Assert;
import io.ifmon.Assume;
import io.ifmon.Mode;
import io.ifmon.Monitored;
import io.ifmon.Public;

/** A licence key is released to those who have paid. */
final class ConditionalRelease {
  private ConditionalRelease() {}

  @Monitored(Mode.DYNAMIC)
  @Assume("B(paid) => A(key)")
  @Assert("A(result)")
  static long dynamic(@Public boolean paid, long key) {
    return key;
  }

  @Monitored(Mode.MOD)
  @Assume("B(paid) => A(key)")
  @Assert("A(result)")
  static long mod(@Public boolean paid, long key) {
    return key;
  }

  @Monitored(Mode.INTERVAL)
  @Assume("B(paid) => A(key)")
  @Assert("A(result)")
  static long interval(@Public boolean paid, long key) {
    return key;
  }
}
