package shop;

import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Service;

@Service
public class Mailer {
  private static final Logger log = LoggerFactory.getLogger(Mailer.class);

  public record Registered(Customer customer) {}

  @EventListener
  public void welcome(Registered event) {
    log.info("Welcoming {}", event.customer());
  }

  @Async
  public CompletableFuture<String> send(String address, String text) {
    log.info("Mailing {}", address);
    return CompletableFuture.completedFuture("sent");
  }

  @Async
  public CompletableFuture<String> sendVerbosely(String address, String text) {
    log.info("Mailing {} this: {}", address, text); // leak: credentials explicit
    return CompletableFuture.completedFuture("sent");
  }

  @Async
  public CompletableFuture<String> draft(Customer customer) {
    return CompletableFuture.completedFuture("Your card is " + customer.getCardNumber());
  }
}
