package shop;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class OrderService {
  private static final Logger log = LoggerFactory.getLogger(OrderService.class);

  public record Order(long customer, List<Long> products) {}

  public record Receipt(long id, List<String> items, BigDecimal total, String card, Instant at) {}

  private final AccountService accounts;
  private final ProductRepository products;
  private final PurchaseRepository purchases;
  private final Clock clock;

  OrderService(
      AccountService accounts,
      ProductRepository products,
      PurchaseRepository purchases,
      Clock clock) {
    this.accounts = accounts;
    this.products = products;
    this.purchases = purchases;
    this.clock = clock;
  }

  @Transactional(readOnly = true)
  public List<Product> upTo(BigDecimal price) {
    return products.findAll().stream()
        .filter(product -> product.getPrice().compareTo(price) <= 0)
        .sorted(Comparator.comparing(Product::getPrice).reversed())
        .collect(Collectors.toList());
  }

  public Receipt place(Order order) {
    Purchase purchase = new Purchase(accounts.find(order.customer()), clock.instant());
    for (long id : order.products()) {
      purchase.add(products.findById(id).orElseThrow(() -> ShopException.missing("product", id)));
      log.trace("Added product {}", id);
    }
    if (!Cards.isLuhnValid(purchase.getCustomer().getCardNumber())) {
      log.error("The card of {} is no longer valid", purchase.getCustomer());
      throw new ShopException(HttpStatus.PAYMENT_REQUIRED, "card declined");
    }
    Receipt receipt = receipt(purchases.save(purchase));
    log.atInfo().addKeyValue("total", receipt.total()).log("Placed {}", receipt);
    return receipt;
  }

  public Receipt cancel(long id) {
    Purchase purchase =
        purchases.findById(id).orElseThrow(() -> ShopException.missing("order", id));
    Receipt receipt = receipt(purchase);
    purchases.delete(purchase);
    if (log.isInfoEnabled()) {
      Customer lazy = purchase.getCustomer();
      log.info(String.format("Cancelled order %d of %s, %s", id, lazy.getName(), lazy));
    }
    return receipt;
  }

  private static Receipt receipt(Purchase purchase) {
    return new Receipt(
        purchase.getId(),
        List.copyOf(purchase.getItems()),
        purchase.getTotal(),
        Cards.lastFour(purchase.getCustomer().getCardNumber()),
        purchase.getPlaced());
  }
}
