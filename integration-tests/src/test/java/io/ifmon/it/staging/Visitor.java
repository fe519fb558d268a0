package io.ifmon.it.staging;

import java.util.ArrayList;
import java.util.List;

/** One customer of the {@link Shop}. */
record Visitor(Client client, String email, String id) {
  /** How many requests a {@link #visit} sends. */
  static final int REQUESTS = 19;

  static Visitor register(Client client, String email) {
    return new Visitor(client, email, idIn(client.post("/customers", form(email)).expect(201)));
  }

  private static String form(String email) {
    return json(
        "email", email, "name", "A customer", "password", Shop.PASSWORD, "cardNumber", Shop.CARD);
  }

  private static String json(String... pairs) {
    List<String> members = new ArrayList<>();
    for (int i = 0; i < pairs.length; i += 2) {
      members.add('"' + pairs[i] + "\":\"" + pairs[i + 1] + '"');
    }
    return "{" + String.join(",", members) + "}";
  }

  private static String idIn(String body) {
    return body.substring(body.indexOf(':') + 1, body.indexOf(','));
  }

  /** Uses the whole service, its refusals included, and none of its leaks. */
  void visit() {
    client.post("/login", json("email", email, "password", Shop.PASSWORD + "?")).expect(401);
    client.post("/login", json("email", email, "password", Shop.PASSWORD)).expect(200);
    client.get("/products").expect(200);
    client.get("/products?upTo=10").expect(200);
    client.get("/customers/" + id).expect(200);
    client.get("/customers/0").expect(404);
    String order = "{\"customer\":" + id + ",\"products\":[1,2,7]}";
    client
        .send("DELETE", "/orders/" + idIn(client.post("/orders", order).expect(200)), "")
        .expect(200);
    client.post("/orders", order.replace("7]", "99]")).expect(404);
    client.post("/vouchers", json("code", "spring-10")).expect(200);
    client.post("/vouchers", json("code", Shop.VOUCHER)).expect(400);
    client.post("/reset", json("email", email)).expect(200);
    client.post("/reset", json("email", "nobody@example.org")).expect(200);
    client.post("/mail", form(email)).expect(200);
    client.get("/admin/stock?key=wrong").expect(403);
    client.get("/admin/stock?key=canary-reports-5519").expect(200);
    client.get("/settings").expect(200);
    client.post("/export", "").expect(502);
    client.get("/statement/short?id=" + id).expect(200);
  }

  /** The database's refusal of this quotes the row. */
  void registerAgain() {
    client.post("/customers", form(email)).expect(409);
  }

  /** Reaches each planted leak. */
  List<Client.Reply> leak() {
    // This one is only reported as unmonitored.
    client.get("/legacy/later").expect(200);
    return List.of(
        client.post("/legacy/preview", form(email)),
        client.get("/legacy/customers/" + id),
        client.get("/legacy/customers/" + id + "/hash"),
        client.post("/legacy/reset", json("email", email)),
        client.post("/legacy/reset", json("email", "nobody@example.org")),
        client.post("/legacy/remind", json("email", "nobody@example.org")),
        client.post("/legacy/vouchers", json("code", Shop.VOUCHER)),
        client.post("/legacy/mail", form(email)),
        client.get("/legacy/customers/" + id + "/draft"),
        client.get("/legacy/customers/" + id + "/sharers"),
        client.get("/legacy/customers/" + id + "/holders"),
        client.get("/legacy/settings"),
        client.post("/legacy/export", ""),
        client.get("/statement/full?id=" + id),
        client.get("/statement/offer?id=" + id));
  }
}
