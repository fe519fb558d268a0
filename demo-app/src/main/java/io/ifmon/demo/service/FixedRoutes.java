package io.ifmon.demo.service;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@link LeakyRoutes} without the leaks. */
final class FixedRoutes {
  private static final Logger log = LoggerFactory.getLogger(FixedRoutes.class);
  private final Accounts accounts;

  FixedRoutes(Accounts accounts) {
    this.accounts = accounts;
  }

  void login(HttpExchange http) throws IOException {
    Exchange exchange = Exchange.read(http);
    Credentials credentials = Credentials.of(exchange);
    if (accounts.accepts(credentials)) {
      log.info("Logged in: {}", credentials.user());
      exchange.reply(200, "welcome");
    } else {
      exchange.reply(401, "wrong user or password");
    }
  }

  void pay(HttpExchange http) throws IOException {
    Exchange exchange = Exchange.read(http);
    Card card = new Card(exchange.field("card"));
    try {
      charge(card);
      exchange.reply(200, "paid with the card that ends in " + card.lastFour());
    } catch (IllegalArgumentException refused) {
      log.warn("Refused: {}", refused.getMessage());
      exchange.reply(402, "refused");
    }
  }

  private static void charge(Card card) {
    if (!card.isValid()) {
      throw new IllegalArgumentException("invalid card");
    }
    log.info("Charged the card that ends in {}", card.lastFour());
  }
}
