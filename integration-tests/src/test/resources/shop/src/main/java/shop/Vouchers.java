package shop;

import java.util.Locale;
import java.util.Set;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

@Component
class Vouchers {
  private final Set<String> issued = Set.of("SPRING-10");

  void redeemQuoting(String code) {
    if (!isCodeValid(code)) {
      throw new IllegalArgumentException("unknown voucher " + code); // leak: voucher explicit
    }
  }

  void redeem(String code) {
    if (!isCodeValid(code)) {
      throw new ShopException(HttpStatus.BAD_REQUEST, "unknown voucher");
    }
  }

  private boolean isCodeValid(String code) {
    return issued.contains(code.strip().toUpperCase(Locale.ROOT));
  }
}
