package shop;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;

/** A plain servlet beside the controllers. */
class StatementServlet extends HttpServlet {
  private final transient AccountService accounts;

  StatementServlet(AccountService accounts) {
    this.accounts = accounts;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Customer customer = accounts.find(Long.parseLong(request.getParameter("id")));
    response.setContentType("text/plain");
    PrintWriter out = response.getWriter();
    out.println("Statement for " + customer.getName());
    switch (request.getPathInfo()) {
      case "/full" -> out.println(customer.getCardNumber()); // leak: card explicit
      case "/offer" -> {
        if (customer.getCardNumber().startsWith("3")) {
          response.getWriter().println("Your card earns double points");
        }
      }
      default -> out.println(Cards.lastFour(customer.getCardNumber()));
    }
  } // leak: card branch
}
