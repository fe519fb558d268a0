package shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class AccountService {
  private static final Logger log = LoggerFactory.getLogger(AccountService.class);

  public record Registration(String email, String name, String password, String cardNumber) {}

  public record Login(String email, String password) {
    @Override
    public String toString() {
      return "Login[" + email + ", ****]";
    }
  }

  public record Profile(long id, String name, String card, int failedLogins) {
    static Profile of(Customer customer) {
      String card = Cards.lastFour(customer.getCardNumber());
      return new Profile(customer.getId(), customer.getName(), card, customer.getFailedLogins());
    }
  }

  private final CustomerRepository customers;
  private final Hasher hasher;
  private final Outbox outbox;
  private final ApplicationEventPublisher events;

  AccountService(
      CustomerRepository customers,
      Hasher hasher,
      Outbox outbox,
      ApplicationEventPublisher events) {
    this.customers = customers;
    this.hasher = hasher;
    this.outbox = outbox;
    this.events = events;
  }

  public Profile register(Registration form) {
    if (form.password() == null || !Cards.isLuhnValid(form.cardNumber())) {
      throw new ShopException(HttpStatus.BAD_REQUEST, "a password and a valid card are needed");
    }
    String hash = hasher.hash(form.password());
    try {
      Customer customer =
          customers.saveAndFlush(new Customer(form.email(), form.name(), hash, form.cardNumber()));
      events.publishEvent(new Mailer.Registered(customer));
      log.info("Registered {}", customer);
      return Profile.of(customer);
    } catch (DataIntegrityViolationException e) {
      log.warn("Could not register {}", form.email());
      throw new ShopException(HttpStatus.CONFLICT, "cannot register");
    }
  }

  @Transactional(noRollbackFor = ShopException.class)
  public Profile login(Login login) {
    log.debug("Checking {}", login);
    Customer customer = customers.findByEmail(login.email()).orElse(null);
    boolean valid =
        customer != null && hasher.isPasswordValid(login.password(), customer.getPasswordHash());
    if (customer != null) {
      customer.recordLogin(valid);
    }
    if (!valid) {
      log.warn("Failed login for {}", login.email());
      throw new ShopException(HttpStatus.UNAUTHORIZED, "wrong email or password");
    }
    log.info("{} logged in", customer);
    return Profile.of(customer);
  }

  @Transactional(readOnly = true)
  public Customer find(long id) {
    return customers.findById(id).orElseThrow(() -> ShopException.missing("customer", id));
  }

  public boolean requestReset(String email) {
    log.info("Password reset requested for {}", email);
    boolean known = customers.existsByEmail(email);
    if (known) {
      outbox.queue(email, "Reset your password");
    }
    return known;
  }
}
