package io.ifmon.demo.service;

import io.ifmon.Declassify;
import io.ifmon.Secret;

/** A payment card, of which the last four digits and the validity are public. */
record Card(@Secret("card") String number) {
  @Declassify
  boolean isValid() {
    return number.matches("\\d{16}");
  }

  @Declassify
  String lastFour() {
    return number.substring(Math.max(0, number.length() - 4));
  }
}
