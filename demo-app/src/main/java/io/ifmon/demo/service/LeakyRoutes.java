package io.ifmon.demo.service;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The planted leaks. Each line that is reported says with which kind and flow. */
final class LeakyRoutes {
  private static final Logger log = LoggerFactory.getLogger(LeakyRoutes.class);
  private final Accounts accounts;

  LeakyRoutes(Accounts accounts) {
    this.accounts = accounts;
  }

  void login(HttpExchange http) throws IOException {
    Exchange exchange = Exchange.read(http);
    Credentials credentials = Credentials.of(exchange);
    if (accounts.accepts(credentials)) {
      log.info("Logged in: {}", credentials); // leak: credentials explicit
      exchange.reply(200, "welcome");
    } else {
      int status = accounts.exists(credentials.user()) ? 401 : 404;
      http.sendResponseHeaders(status, -1); // leak: accounts branch
    }
  }

  void pay(HttpExchange http) throws IOException {
    Exchange exchange = Exchange.read(http);
    Card card = new Card(exchange.field("card"));
    try {
      charge(card);
      exchange.reply(200, "paid with the card that ends in " + card.lastFour());
    } catch (IllegalArgumentException refused) {
      log.warn("Refused: {}", refused.getMessage()); // leak: card explicit
      exchange.reply(402, "refused");
    }
  }

  private static void charge(Card card) {
    if (!card.isValid()) {
      throw new IllegalArgumentException("invalid card " + card.number());
    }
    String network = card.number().startsWith("4") ? "Visa" : "other";
    log.info("Charged a card of the network {}", network); // leak: card branch
  }
}
