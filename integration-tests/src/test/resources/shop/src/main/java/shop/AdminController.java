package shop;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Queries by hand, on a shared template and entity manager. */
@RestController
class AdminController {
  private static final Logger log = LoggerFactory.getLogger(AdminController.class);
  private final JdbcTemplate jdbc;
  private final EntityManager entities;

  AdminController(JdbcTemplate jdbc, EntityManager entities) {
    this.jdbc = jdbc;
    this.entities = entities;
  }

  @GetMapping("/admin/stock")
  Map<String, Object> stock() {
    String cheapest = "select name from product order by price limit 3";
    List<String> names = jdbc.query(cheapest, (row, index) -> row.getString(1));
    Object count = entities.createQuery("select count(p) from Product p").getSingleResult();
    return Map.of("cheapest", names, "count", count);
  }

  @GetMapping("/legacy/customers/{id}/sharers")
  void sharers(@PathVariable long id) {
    String card = entities.find(Customer.class, id).getCardNumber();
    String query = "select count(*) from customer where card_number = ?";
    long sharers = jdbc.queryForObject(query, Long.class, card);
    log.info("{} customers share the card", sharers); // leak: card explicit
  }

  @GetMapping("/legacy/customers/{id}/holders")
  List<String> holders(@PathVariable long id) {
    List<String> names =
        entities
            .createQuery("select name from Customer where cardNumber = :card", String.class)
            .setParameter("card", entities.find(Customer.class, id).getCardNumber())
            .getResultList();
    return names; // leak: card explicit
  }
}
