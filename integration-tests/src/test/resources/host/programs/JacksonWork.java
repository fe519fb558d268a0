import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.*;
import io.ifmon.Flow;
import java.util.*;

/** Writes, reads and edits documents. With "secret", one property holds secrets. */
public class JacksonWork {
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  @JsonSubTypes({@JsonSubTypes.Type(Card.class), @JsonSubTypes.Type(Cash.class)})
  public interface Payment {}

  public record Card(String number, int[] expiry) implements Payment {}

  public record Cash(double amount) implements Payment {}

  public static class Order {
    public long id;
    public List<Payment> payments = new ArrayList<>();
    public Map<String, Boolean> flags = new TreeMap<>();
  }

  public static void main(String[] arguments) throws Exception {
    ObjectMapper mapper = new ObjectMapper();
    for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
      String number = "4111 \"" + i + "\" 1111";
      Order order = new Order();
      order.id = i;
      order.payments.add(new Cash(i / 8.0));
      order.payments.add(
          new Card(arguments[0].equals("secret") ? Flow.secret(number) : number, new int[] {i, 30}));
      order.flags.put("even", i % 2 == 0);
      Order read = mapper.readValue(mapper.writeValueAsBytes(order), Order.class);
      JsonNode tree = mapper.readTree(mapper.writeValueAsString(read));
      String text = tree.toString();
      Flow.assertAgree(text);
      System.out.println(text);
    }
  }
}
