package bank;

import java.util.logging.Logger;

class Account {
  private static final Logger log = Logger.getLogger("bank");
  private final String owner;
  private final String pin;

  Account(String owner, String pin) {
    this.owner = owner;
    this.pin = pin;
  }

  boolean unlock(String given) {
    log.info("Unlocking the account of " + owner);
    return pin.equals(given);
  }

  void close() {
    log.info("Closing the account of " + owner + " with PIN " + pin); // leak: pin explicit
  }
}
