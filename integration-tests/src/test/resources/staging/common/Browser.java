import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Serves one request on loopback, prints the response, and throws what the handler threw. */
public class Browser {
  public static void visit(HttpHandler handler) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    CompletableFuture<Object> done = new CompletableFuture<>();
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            handler.handle(exchange);
            done.complete("");
          } catch (IOException | RuntimeException e) {
            done.completeExceptionally(e);
          }
        });
    server.start();
    URI uri = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/?canary-one");
    try {
      HttpURLConnection request = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
      System.out.println(request.getResponseCode() + " " + request.getHeaderField("X-Debug"));
      request.getInputStream().transferTo(System.out);
    } catch (IOException e) {
      System.out.println("no body");
    } finally {
      server.stop(0);
    }
    try {
      done.get();
    } catch (ExecutionException e) {
      throw new Exception(e.getCause());
    }
  }
}
