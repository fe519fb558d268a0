package io.ifmon.demo;

import io.ifmon.Assert;
import io.ifmon.Assume;
import io.ifmon.Monitored;
import io.ifmon.Public;

/** A licence key is released to those who have paid. */
final class ConditionalRelease {
  private ConditionalRelease() {}

  @Monitored
  @Assume("B(paid) => A(key)")
  @Assert("A(result)")
  static long run(@Public boolean paid, long key) {
    return key;
  }
}
