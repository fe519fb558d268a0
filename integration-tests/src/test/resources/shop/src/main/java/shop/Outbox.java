package shop;

import java.util.ArrayDeque;
import java.util.Deque;
import org.springframework.stereotype.Component;

/** Keeps the latest mail, for a sender to pick up. */
@Component
class Outbox {
  private final Deque<String> waiting = new ArrayDeque<>();

  synchronized void queue(String address, String subject) {
    if (waiting.size() == 100) {
      waiting.removeFirst();
    }
    waiting.addLast(address + ": " + subject);
  }
}
