package shop;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Most of the planted leaks. Each line that must be reported says with which kind and flow. */
@RestController
@RequestMapping("/legacy")
class LegacyController {
  private static final Logger log = LoggerFactory.getLogger(LegacyController.class);
  private final AccountService accounts;
  private final Vouchers vouchers;
  private final Reports reports;
  private final Mailer mailer;

  LegacyController(AccountService accounts, Vouchers vouchers, Reports reports, Mailer mailer) {
    this.accounts = accounts;
    this.vouchers = vouchers;
    this.reports = reports;
    this.mailer = mailer;
  }

  @PostMapping("/preview")
  String preview(@RequestBody AccountService.Registration form) {
    log.info("Previewing {}", form); // leak: credentials explicit
    return form.name();
  }

  @GetMapping("/customers/{id}")
  Customer customer(@PathVariable long id) {
    return accounts.find(id); // leak: card explicit
  }

  @GetMapping("/customers/{id}/hash")
  ResponseEntity<Map<String, Object>> hash(@PathVariable long id) {
    Map<String, Object> body = new HashMap<>();
    ResponseEntity<Map<String, Object>> response = ResponseEntity.ok(body);
    body.put("hash", accounts.find(id).getPasswordHash());
    return response; // leak: credentials explicit
  }

  @PostMapping("/reset")
  ResponseEntity<String> reset(@RequestBody Map<String, String> form) {
    HttpStatus status = HttpStatus.NOT_FOUND;
    if (accounts.requestReset(form.get("email"))) {
      status = HttpStatus.OK;
    }
    return ResponseEntity.status(status).build(); // leak: accounts branch
  }

  @PostMapping("/remind")
  void remind(@RequestBody Map<String, String> form) {
    if (!accounts.requestReset(form.get("email"))) {
      throw new ResponseStatusException(HttpStatus.NOT_FOUND); // leak: accounts exception
    }
  }

  @PostMapping("/mail")
  String mail(@RequestBody AccountService.Registration form) {
    return mailer.sendVerbosely(form.email(), "Your password is " + form.password()).join();
  }

  @GetMapping("/customers/{id}/draft")
  String draft(@PathVariable long id) {
    return mailer.draft(accounts.find(id)).join(); // leak: card explicit
  }

  @GetMapping("/later")
  CompletableFuture<String> later() {
    return mailer.send("staff@example.org", "Hello"); // leak: unmonitored explicit
  }

  @PostMapping("/vouchers")
  String redeem(@RequestBody Map<String, String> form) {
    vouchers.redeemQuoting(form.get("code"));
    return "redeemed";
  }

  @GetMapping("/settings")
  int settings() {
    log.info("Settings: {}", reports.settings()); // leak: configuration explicit
    return reports.settings().size();
  }

  @PostMapping("/export")
  String export() {
    try {
      reports.export();
      return "exported";
    } catch (SQLException e) {
      log.error("The export failed", e); // leak: configuration explicit
      return "the warehouse is away";
    }
  }
}
