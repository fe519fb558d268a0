package io.ifmon.demo.service;

import io.ifmon.Secret;

/** Its generated {@code toString} prints the password. */
record Credentials(String user, @Secret("credentials") String password) {
  static Credentials of(Exchange exchange) {
    return new Credentials(exchange.field("user"), exchange.field("password"));
  }
}
