package shop;

import java.math.BigDecimal;
import java.time.Clock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.EnableAsync;

@EnableAsync
@SpringBootApplication
public class ShopApplication {
  private static final Logger log = LoggerFactory.getLogger(ShopApplication.class);

  public static void main(String[] args) {
    SpringApplication.run(ShopApplication.class, args);
    log.info("The shop is open");
  }

  @Bean
  Clock clock() {
    return Clock.systemUTC();
  }

  @Bean
  String reportsUrl(Environment environment) {
    return environment.getProperty("shop.reports.url")
        + "?password="
        + environment.getProperty("shop.reports.password");
  }

  @Bean
  ServletRegistrationBean<StatementServlet> statements(AccountService accounts) {
    return new ServletRegistrationBean<>(new StatementServlet(accounts), "/statement/*");
  }

  @Bean
  FilterRegistrationBean<AdminFilter> admin(Environment environment) {
    FilterRegistrationBean<AdminFilter> registration =
        new FilterRegistrationBean<>(
            new AdminFilter(environment.getProperty("shop.reports.password")));
    registration.addUrlPatterns("/admin/*");
    return registration;
  }

  @Bean
  CommandLineRunner stock(ProductRepository products) {
    return args -> {
      for (int i = 1; i <= 20; i++) {
        products.save(new Product("Product " + i, BigDecimal.valueOf(250L * i, 2)));
      }
      log.info("Stocked {} products", products.count());
    };
  }
}
