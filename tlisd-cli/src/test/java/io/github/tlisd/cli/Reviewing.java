package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A {@code tlisd review} that runs in this process. */
final class Reviewing implements AutoCloseable {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final CompletableFuture<Integer> status;

  Reviewing(Object... arguments) {
    String[] words =
        Stream.concat(Stream.of("review", "--no-browser"), Arrays.stream(arguments))
            .map(Object::toString)
            .toArray(String[]::new);
    status =
        CompletableFuture.supplyAsync(
            () -> Main.run(new PrintWriter(out), new PrintWriter(err), words),
            job -> new Thread(job).start());
    Page.waitUntil("the review starts", () -> status.isDone() || out.toString().endsWith("\n"));
    assertThat(status).as(err.toString()).isNotDone();
  }

  String address() {
    return out.toString().strip().replace("Review: ", "");
  }

  String warnings() {
    return err.toString();
  }

  /** Sends a request as it stands, and gives the whole answer, a character for each byte. */
  String raw(String method, String path, String headers, String body) throws IOException {
    URI server = URI.create(address());
    try (var socket = new Socket(server.getHost(), server.getPort())) {
      String request =
          "%s %s HTTP/1.1\r\n%sConnection: close\r\nContent-Length: %s\r\n\r\n%s"
              .formatted(method, path, headers, body.length(), body);
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }

  String root() {
    return URI.create(address()).getPath();
  }

  String host() {
    return "Host: " + URI.create(address()).getAuthority() + "\r\n";
  }

  String get(String name) throws IOException {
    return raw("GET", root() + name, host(), "");
  }

  String post(String name, String body) throws IOException {
    return raw("POST", root() + name, host(), body);
  }

  String mark(List<Integer> yes, List<Integer> no, List<Integer> unmarked) throws IOException {
    return post("marks", "{\"yes\":%s,\"no\":%s,\"unmarked\":%s}".formatted(yes, no, unmarked));
  }

  void awaitEnd() {
    assertThat(status.orTimeout(1, TimeUnit.MINUTES).join()).as(err.toString()).isZero();
  }

  @Override
  public void close() throws IOException {
    if (!status.isDone()) {
      post("finish", "{}");
    }
    awaitEnd();
  }
}
