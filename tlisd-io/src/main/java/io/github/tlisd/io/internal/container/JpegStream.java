package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** Bare JPEGs, one after another. They announce nothing, but the last must have its end. */
final class JpegStream {
  private static final String END = "\u00ff\u00d9";

  /** A network camera may send a few lines behind each picture. */
  private static final int LONGEST_TRAILER = 256;

  private JpegStream() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    long end = file.endWithoutPadding();
    String tail = file.text(Math.max(0, end - LONGEST_TRAILER), LONGEST_TRAILER);
    return tail.lastIndexOf(END) > tail.lastIndexOf("\u00ff\u00d8")
        ? Optional.empty()
        : ChainBreak.at(end);
  }
}
