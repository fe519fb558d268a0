package shop;

import com.fasterxml.jackson.annotation.JsonIgnore;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
public class Customer {
  @Id @GeneratedValue private Long id;

  @Column(unique = true)
  private String email;

  private String name;
  private String passwordHash;
  private String cardNumber;
  private int failedLogins;

  protected Customer() {}

  Customer(String email, String name, String passwordHash, String cardNumber) {
    this.email = email;
    this.name = name;
    this.passwordHash = passwordHash;
    this.cardNumber = cardNumber;
  }

  public Long getId() {
    return id;
  }

  public String getEmail() {
    return email;
  }

  public String getName() {
    return name;
  }

  @JsonIgnore
  public String getPasswordHash() {
    return passwordHash;
  }

  public String getCardNumber() {
    return cardNumber;
  }

  public int getFailedLogins() {
    return failedLogins;
  }

  void recordLogin(boolean succeeded) {
    failedLogins = succeeded ? 0 : failedLogins + 1;
  }

  @Override
  public String toString() {
    return "Customer[" + id + ", " + email + "]";
  }
}
