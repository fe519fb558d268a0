package shop;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Guards the administrator's routes. It holds a secret, and so does its registration. */
class AdminFilter extends HttpFilter {
  private final String password;

  AdminFilter(String password) {
    this.password = password;
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (isKeyValid(request.getParameter("key"))) {
      chain.doFilter(request, response);
    } else {
      response.setStatus(HttpServletResponse.SC_FORBIDDEN);
    }
  }

  private boolean isKeyValid(String key) {
    return password.equals(key);
  }
}
