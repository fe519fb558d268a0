package io.ifmon.demo.service;

import io.ifmon.Declassify;
import io.ifmon.Secret;
import java.util.Map;

/** Who has an account is a secret too. */
final class Accounts {
  @Secret("accounts")
  private final Map<String, String> passwords = Map.of("ann", "correct-horse");

  boolean exists(String user) {
    return passwords.containsKey(user);
  }

  /** The one bit that a login must reveal. */
  @Declassify
  boolean accepts(Credentials credentials) {
    return credentials.password().equals(passwords.get(credentials.user()));
  }
}
