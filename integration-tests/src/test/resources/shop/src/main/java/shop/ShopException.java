package shop;

import org.springframework.http.HttpStatus;

/** A request that cannot be met, with a message for the client. */
class ShopException extends RuntimeException {
  private final HttpStatus status;

  ShopException(HttpStatus status, String message) {
    super(message);
    this.status = status;
  }

  static ShopException missing(String what, long id) {
    return new ShopException(HttpStatus.NOT_FOUND, "no " + what + " " + id);
  }

  HttpStatus status() {
    return status;
  }
}
