package shop;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

@Entity
public class Purchase {
  @Id @GeneratedValue private Long id;

  @ManyToOne(fetch = FetchType.LAZY)
  private Customer customer;

  @ElementCollection private List<String> items = new ArrayList<>();
  private BigDecimal total = BigDecimal.ZERO;
  private Instant placed;

  protected Purchase() {}

  Purchase(Customer customer, Instant placed) {
    this.customer = customer;
    this.placed = placed;
  }

  void add(Product product) {
    items.add(product.getName());
    total = total.add(product.getPrice());
  }

  public Long getId() {
    return id;
  }

  public Customer getCustomer() {
    return customer;
  }

  public List<String> getItems() {
    return items;
  }

  public BigDecimal getTotal() {
    return total;
  }

  public Instant getPlaced() {
    return placed;
  }
}
