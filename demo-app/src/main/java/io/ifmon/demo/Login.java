package io.ifmon.demo;

import io.ifmon.Secret;

/** Leaks without ever copying its secret: the count tells whether the guess was right. */
final class Login {
  @Secret("credentials")
  private final int pin;

  Login(int pin) {
    this.pin = pin;
  }

  void attempt(int guess) {
    int failures = 0;
    if (guess != pin) {
      failures++;
    }
    System.out.println(failures);
  }
}
