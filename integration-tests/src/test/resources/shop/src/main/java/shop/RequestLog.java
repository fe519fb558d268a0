package shop;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** It comes first: behind a filter that a secret opens, its counters would depend on that. */
@Order(1)
@Component
class RequestLog extends OncePerRequestFilter {
  private static final Logger log = LoggerFactory.getLogger(RequestLog.class);
  private final Map<String, AtomicLong> byMethod = new ConcurrentHashMap<>();
  private final AtomicLong requests = new AtomicLong();

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    String id = Long.toString(requests.incrementAndGet());
    long start = System.nanoTime();
    MDC.put("request", id);
    response.setHeader("X-Request", id);
    try {
      chain.doFilter(request, response);
    } finally {
      long micros = (System.nanoTime() - start) / 1000;
      String method = request.getMethod();
      long count = byMethod.computeIfAbsent(method, k -> new AtomicLong()).incrementAndGet();
      log.debug("{} {} (number {}) took {} us", method, request.getRequestURI(), count, micros);
      MDC.remove("request");
    }
  }
}
