package shop;

import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

@RestControllerAdvice
class Errors {
  private static final Logger log = LoggerFactory.getLogger(Errors.class);

  @ExceptionHandler(ShopException.class)
  ResponseEntity<Map<String, String>> refuse(ShopException e) {
    log.debug("Refused", e);
    return ResponseEntity.status(e.status()).body(Map.of("error", e.getMessage()));
  }
}
