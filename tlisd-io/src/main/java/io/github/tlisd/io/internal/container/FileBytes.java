package io.github.tlisd.io.internal.container;

import io.github.tlisd.io.internal.ChannelImageInput;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;

/** Numbers and text at any place of a file. Past its end there are zeros. */
final class FileBytes {
  /** A record that ends in so many of the padding's bytes has been wiped along with the rest. */
  private static final int WIPED_BYTES = 4;

  private static final int SMALL_TRAILER = 4096;

  private final ChannelImageInput in;

  FileBytes(SeekableByteChannel channel) throws IOException {
    in = new ChannelImageInput(channel);
  }

  long size() {
    return in.length();
  }

  int at(long place) throws IOException {
    if (place < 0 || place >= size()) {
      return 0;
    }
    in.seek(place);
    return Math.max(0, in.read());
  }

  long bigEndian(long place, int width) throws IOException {
    long value = 0;
    for (int k = 0; k < width; k++) {
      value = (value << 8) | at(place + k);
    }
    return value;
  }

  long littleEndian(long place, int width) throws IOException {
    return Long.reverseBytes(bigEndian(place, width)) >>> (64 - 8 * width);
  }

  byte[] bytes(long place, int count) throws IOException {
    byte[] bytes = new byte[count];
    if (place >= 0 && place < size()) {
      in.seek(place);
      in.readFully(bytes, 0, (int) Math.min(count, size() - place));
    }
    return bytes;
  }

  String text(long place, int count) throws IOException {
    return new String(bytes(place, count), StandardCharsets.ISO_8859_1);
  }

  /** Whether four letters, digits, spaces or the like are there. */
  boolean hasName(long place) throws IOException {
    return text(place, 4).chars().allMatch(letter -> letter >= ' ' && letter <= '~');
  }

  /** Whether the record before that place is the last, and whole. Recorders may pad a file. */
  boolean endsAt(long place) throws IOException {
    if (place >= size()) {
      return place == size();
    }
    long end = endWithoutPadding();
    return end <= place && end > place - WIPED_BYTES;
  }

  /**
   * Whether what is left could be a recorder's own index or track. That is small beside the frames;
   * more is what the card held before, where frames were never written.
   */
  boolean hasTrailerAt(long place) throws IOException {
    long length = endWithoutPadding() - place;
    return length > 0 && length <= Math.max(SMALL_TRAILER, place / 20);
  }

  /** Padding is zeros, or the ones of erased flash memory. */
  long endWithoutPadding() throws IOException {
    int padding = at(size() - 1) == 0xff ? -1 : 0;
    long end = size();
    while (end > 0) {
      byte[] block = bytes(Math.max(0, end - (1 << 16)), (int) Math.min(end, 1 << 16));
      for (int k = block.length - 1; k >= 0; k--, end--) {
        if (block[k] != padding) {
          return end;
        }
      }
    }
    return end;
  }
}
