package io.ifmon.demo;

import io.ifmon.Flow;
import io.ifmon.Monitored;

/** The paper's second listing. Only intervals show that the arm not taken leaves the same seed. */
final class Seed {
  private Seed() {}

  @Monitored
  static long run(int seed, boolean secretConf, int secretBase, int secretNumber) {
    Flow.assumeAgree(seed);
    int r;
    if (secretConf) {
      r = seed * secretBase * secretNumber;
      seed = 1 + seed;
    } else {
      r = seed * secretBase * 42;
      seed = 1 + seed;
    }
    Flow.assertAgree(seed);
    return r;
  }
}
