package shop;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.net.URI;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The service as it should be: the safe twin of {@link LegacyController}. */
@RestController
class ShopController {
  private static final Logger log = LoggerFactory.getLogger(ShopController.class);
  private final AccountService accounts;
  private final OrderService orders;
  private final Vouchers vouchers;
  private final Reports reports;
  private final Mailer mailer;

  ShopController(
      AccountService accounts,
      OrderService orders,
      Vouchers vouchers,
      Reports reports,
      Mailer mailer) {
    this.accounts = accounts;
    this.orders = orders;
    this.vouchers = vouchers;
    this.reports = reports;
    this.mailer = mailer;
  }

  @PostMapping("/customers")
  ResponseEntity<AccountService.Profile> register(@RequestBody AccountService.Registration form) {
    log.info("Registering {}", form.email());
    AccountService.Profile profile = accounts.register(form);
    return ResponseEntity.created(URI.create("/customers/" + profile.id())).body(profile);
  }

  @GetMapping("/customers/{id}")
  AccountService.Profile customer(@PathVariable long id) {
    return AccountService.Profile.of(accounts.find(id));
  }

  @PostMapping("/login")
  AccountService.Profile login(@RequestBody AccountService.Login login) {
    return accounts.login(login);
  }

  @PostMapping("/reset")
  ResponseEntity<Map<String, String>> reset(@RequestBody Map<String, String> form) {
    accounts.requestReset(form.get("email"));
    return ResponseEntity.ok(Map.of("message", "If the account exists, we have sent mail"));
  }

  @PostMapping("/mail")
  String mail(@RequestBody AccountService.Registration form) {
    return mailer.send(form.email(), "Your password is " + form.password()).join();
  }

  @GetMapping("/products")
  List<Product> products(@RequestParam(defaultValue = "25") BigDecimal upTo) {
    return orders.upTo(upTo);
  }

  @PostMapping("/orders")
  OrderService.Receipt place(@RequestBody OrderService.Order order) {
    return orders.place(order);
  }

  @DeleteMapping("/orders/{id}")
  OrderService.Receipt cancel(@PathVariable long id) {
    return orders.cancel(id);
  }

  @PostMapping("/vouchers")
  String redeem(@RequestBody Map<String, String> form) {
    vouchers.redeem(form.get("code"));
    return "redeemed";
  }

  @GetMapping("/settings")
  Map<String, String> settings() {
    Map<String, String> shown = new TreeMap<>();
    reports.settings().forEach((k, v) -> shown.put(k, k.contains("password") ? "****" : v));
    log.info("Settings: {}", shown);
    return shown;
  }

  @PostMapping("/export")
  ResponseEntity<String> export() {
    try {
      reports.export();
      return ResponseEntity.ok("exported");
    } catch (SQLException e) {
      log.error("The export failed with state {}", e.getSQLState());
      return ResponseEntity.status(HttpStatus.BAD_GATEWAY).body("the warehouse is away");
    }
  }

  @GetMapping("/heap")
  long liveHeap() {
    // What a weak table holds for dead keys goes in a later collection.
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
