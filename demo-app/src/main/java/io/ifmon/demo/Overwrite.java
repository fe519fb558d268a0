package io.ifmon.demo;

import io.ifmon.Flow;
import io.ifmon.Monitored;

/**
 * The paper's first listing. A monitor that forbids writes under a secret branch would stop it;
 * these only forget that {@code visible} agrees.
 */
final class Overwrite {
  private Overwrite() {}

  @Monitored
  static long run(int secret, int visible) {
    Flow.assumeAgree(visible);
    if (secret > 0) {
      visible = visible + 1;
    }
    int y = 0;
    Flow.assertAgree(y);
    return visible;
  }
}
