package io.github.tlisd.cli.review;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.internal.review.Review;
import io.github.tlisd.io.internal.results.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Serves a review on 127.0.0.1. Every path starts with a random token, which other users and other
 * sites do not know; and the Host must be its own, which defeats a name that is made to lead here.
 */
public final class ReviewServer implements AutoCloseable {
  private static final int TOKEN_BYTES = 16;
  private static final int MOST_PLACE_BYTES = 1 << 16;

  /** More than the number of a row and its comma take. */
  private static final int BYTES_A_MARK = 12;

  private static final String PAGE_POLICY =
      "default-src 'self'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src 'self'"
          + " data:; frame-ancestors 'none'";

  private final Review review;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final String host;
  private final String root;
  private final Runnable onMark;
  private final Runnable onFinish;

  /**
   * Starts at once.
   *
   * @param port 0 for any free one
   * @param onFinish called when the person has finished
   */
  public ReviewServer(Review review, int port, Runnable onMark, Runnable onFinish) {
    this.review = review;
    this.onMark = onMark;
    this.onFinish = onFinish;
    byte[] token = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(token);
    root = "/" + HexFormat.of().formatHex(token) + "/";
    // Otherwise each picture waits for the acknowledgement of its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot listen on port " + port + ": " + e.getMessage() + "; name another with --port",
          e);
    }
    host = "127.0.0.1:" + server.getAddress().getPort();
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  public String address() {
    return "http://" + host + root;
  }

  /** Lets a save that is under way finish. */
  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
    try {
      threads.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      var reply = new Reply(exchange);
      if (!isTrusted(exchange)) {
        reply.text(403, "Open the whole address that tlisd review printed.");
        return;
      }
      try {
        route(exchange, exchange.getRequestURI().getPath().substring(root.length()), reply);
      } catch (JsonProcessingException | Json.WrongShape | NumberFormatException e) {
        reply.text(400, "The request cannot be understood.");
      } catch (InvalidInputException | UncheckedIOException e) {
        reply.text(500, String.valueOf(e.getMessage()));
      }
    }
  }

  private boolean isTrusted(HttpExchange exchange) {
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
    String origin = exchange.getRequestHeaders().getFirst("Origin");
    return List.of(host).equals(exchange.getRequestHeaders().get("Host"))
        && (origin == null || origin.equals("http://" + host))
        && MessageDigest.isEqual(
            root.getBytes(StandardCharsets.UTF_8),
            path.substring(0, Math.min(path.length(), root.length()))
                .getBytes(StandardCharsets.UTF_8));
  }

  private void route(HttpExchange exchange, String name, Reply reply) throws IOException {
    switch (exchange.getRequestMethod() + " " + name) {
      case "GET " -> reply.page(PAGE_POLICY, review::writePage);
      case "GET news" ->
          reply.json(
              review.news(Long.parseLong(String.valueOf(exchange.getRequestURI().getQuery()))));
      case "POST marks" -> {
        long revision =
            review.mark(marks(body(exchange, MOST_PLACE_BYTES + BYTES_A_MARK * review.frames())));
        onMark.run();
        reply.json(Map.of("revision", revision));
      }
      case "POST place" -> {
        review.rememberPlace(body(exchange, MOST_PLACE_BYTES));
        reply.json(Map.of());
      }
      case "POST finish" -> {
        review.followMarks();
        reply.json(review.news(Long.MAX_VALUE));
        exchange.close();
        onFinish.run();
      }
      default -> {
        Optional<Path> file =
            exchange.getRequestMethod().equals("GET")
                ? review.files().find(name)
                : Optional.empty();
        if (file.isPresent()) {
          reply.file(file.get());
        } else {
          reply.text(404, "The results name no such file.");
        }
      }
    }
  }

  /** From lists of rows under "yes", "no" and "unmarked". */
  private Map<Integer, Optional<Boolean>> marks(byte[] body) throws IOException {
    Map<Integer, Optional<Boolean>> changes = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(body)) {
      json.nextToken();
      Json.Fields fields = Json.Fields.read(json);
      for (String mark : List.of("unmarked", "no", "yes")) {
        for (double row : Json.numbers(fields.list(mark))) {
          if (row < 0 || row >= review.frames() || row != (int) row) {
            throw new Json.WrongShape();
          }
          changes.put(
              (int) row,
              mark.equals("unmarked") ? Optional.empty() : Optional.of(mark.equals("yes")));
        }
      }
    }
    return changes;
  }

  private static byte[] body(HttpExchange exchange, int most) throws IOException {
    byte[] bytes = exchange.getRequestBody().readNBytes(most + 1);
    if (bytes.length > most) {
      throw new Json.WrongShape();
    }
    return bytes;
  }
}
