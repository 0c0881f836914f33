package io.github.tlisd.cli.review;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.results.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The answer to one request. */
final class Reply {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,18})-(\\d{0,18})");

  private final HttpExchange exchange;
  private final Headers headers;

  Reply(HttpExchange exchange) {
    this.exchange = exchange;
    headers = exchange.getResponseHeaders();
    // The address holds the token, so it goes to no other site.
    headers.set("Referrer-Policy", "same-origin");
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Content-Security-Policy", "sandbox");
    headers.set("Cache-Control", "no-store");
  }

  void text(int status, String text) throws IOException {
    send(
        status,
        "text/plain; charset=utf-8",
        out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  void json(Map<String, ?> fields) throws IOException {
    send(200, "application/json", out -> Json.write(fields, out));
  }

  void page(String policy, AtomicFiles.Content page) throws IOException {
    headers.set("Content-Security-Policy", policy);
    send(200, "text/html; charset=utf-8", page);
  }

  /** Or the range that was asked for, without which a browser cannot seek in a video. */
  void file(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      Matcher range = RANGE.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
      boolean partial = range.matches();
      long start = partial ? Long.parseLong(range.group(1)) : 0;
      long end =
          partial && !range.group(2).isEmpty()
              ? Math.min(size, Long.parseLong(range.group(2)) + 1)
              : size;
      if (partial && start >= end) {
        headers.set("Content-Range", "bytes */" + size);
        text(416, "The file has no such range.");
        return;
      }
      if (partial) {
        headers.set("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + size);
      }
      headers.set("Content-Type", type(FileFormat.of(channel, LocalStorage.nameOf(file))));
      headers.set("Accept-Ranges", "bytes");
      headers.set("Cache-Control", "private, max-age=3600");
      exchange.sendResponseHeaders(partial ? 206 : 200, end - start);
      WritableByteChannel out = Channels.newChannel(exchange.getResponseBody());
      long place = start;
      while (place < Math.min(end, channel.size())) {
        place += channel.transferTo(place, end - place, out);
      }
    }
  }

  /** Browsers know a picture or a video by its bytes, once they are told that it is one. */
  private static String type(FileFormat format) {
    return switch (format.kind()) {
      case PHOTO, UNREAD_PICTURE -> format.equals(FileFormat.PNG) ? "image/png" : "image/jpeg";
      case VIDEO -> "video/mp4";
      default -> "application/octet-stream";
    };
  }

  /** Made whole first, so that a failure can still be answered. */
  private void send(int status, String type, AtomicFiles.Content content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    content.writeTo(bytes);
    headers.set("Content-Type", type);
    exchange.sendResponseHeaders(status, bytes.size());
    bytes.writeTo(exchange.getResponseBody());
  }
}
