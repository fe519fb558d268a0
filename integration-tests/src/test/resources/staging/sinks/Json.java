import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.gson.Gson;
import java.io.IOException;
import java.util.List;
import java.util.Map;

class Json {
  static final ObjectMapper mapper = new ObjectMapper();
  static final Gson gson = new Gson();

  static class Account {
    public String name = "ann";
    private final String hidden = Vault.password();

    @JsonIgnore
    public String getPassword() {
      return hidden;
    }
  }

  static class Annotated {
    @JsonProperty private final String password = Vault.password();
  }

  @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
  static class Detected extends Account {}

  static class Transient {
    String name = "ann";
    transient String password = Vault.password();
  }

  @JsonSerialize(using = Custom.Writing.class)
  static class Custom extends Account {
    static class Writing extends JsonSerializer<Custom> {
      @Override
      public void serialize(Custom value, JsonGenerator json, SerializerProvider provider)
          throws IOException {
        json.writeString(value.getPassword());
      }
    }
  }

  static void leakJacksonGetter() throws IOException {
    String json = mapper.writeValueAsString(List.of(Vault.masking()));
    System.out.println(json); // leak: secret explicit
  }

  static void leakJacksonField() throws IOException {
    System.out.println(mapper.writeValueAsString(new Annotated())); // leak: secret explicit
  }

  static void leakJacksonDetectedField() throws IOException {
    System.out.println(mapper.writer().writeValueAsString(new Detected())); // leak: secret explicit
  }

  static void leakJacksonSerializer() throws IOException {
    System.out.println(mapper.writeValueAsString(new Custom())); // leak: secret explicit
  }

  static void leakJacksonTree() {
    ObjectNode tree = mapper.createObjectNode();
    tree.putObject("inner").put("password", Vault.password());
    System.out.println(tree); // leak: secret explicit
  }

  static void leakJacksonParsed() throws IOException {
    Account account = mapper.readValue("{\"name\":\"" + Vault.password() + "\"}", Account.class);
    System.out.println(account.name); // leak: secret explicit
  }

  static void safeJackson() {
    try {
      String stored = mapper.writeValueAsString(Vault.printing());
      System.out.println(mapper.writeValueAsString(Map.of("user", new Account())));
      System.out.println(mapper.readTree("{\"a\":1}").get("a"));
      System.out.println(mapper.createObjectNode().put("name", "ann"));
    } catch (IOException e) {
      System.out.println("failed");
    }
  }

  static void leakGson() {
    System.out.println(gson.toJson(new Account())); // leak: secret explicit
  }

  static void leakGsonToConsole() {
    gson.toJson(Vault.masking(), System.out); // leak: secret explicit
  }

  static void safeGson() {
    System.out.println(gson.toJson(new Transient()));
    System.out.println(gson.fromJson("[1]", List.class));
  }
}
