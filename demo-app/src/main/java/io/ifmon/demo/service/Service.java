package io.ifmon.demo.service;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A small login and payment service on loopback. Each route under {@code /leaky} has a mistake that
 * the route of the same name under {@code /fixed} has not.
 */
public final class Service {
  private static final Logger log = LoggerFactory.getLogger(Service.class);

  private Service() {}

  /** Takes the port, or none for any free one. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 1 || (arguments.length == 1 && !isPort(arguments[0]))) {
      log.error("The one argument is a port, from 0 to 65535");
      System.exit(2);
    }
    int port = arguments.length == 0 ? 0 : Integer.parseInt(arguments[0]);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    Accounts accounts = new Accounts();
    LeakyRoutes leaky = new LeakyRoutes(accounts);
    FixedRoutes fixed = new FixedRoutes(accounts);
    server.createContext("/leaky/login", leaky::login);
    server.createContext("/leaky/pay", leaky::pay);
    server.createContext("/fixed/login", fixed::login);
    server.createContext("/fixed/pay", fixed::pay);
    server.setExecutor(Executors.newFixedThreadPool(4));
    server.start();
    log.info("Listening on http://localhost:{}/", server.getAddress().getPort());
  }

  private static boolean isPort(String text) {
    return text.matches("\\d{1,5}") && Integer.parseInt(text) <= 65535;
  }
}
