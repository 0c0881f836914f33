package io.github.tlisd.io.internal;

import io.github.tlisd.core.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** The files of a card, and their bytes. */
public final class MediaFiles {
  private static final int LARGEST_PHOTO_BYTES = 1 << 30;
  private static final Pattern LITTER =
      Pattern.compile(
          "(?is)\\._.*|thumbs\\.db|\\.ds_store|desktop\\.ini|__macosx|@eadir|\\$recycle\\.bin|system"
              + " volume"
              + " information|lost\\+found|\\.(trash.*|spotlight-v100|fseventsd|thumbnails|temporaryitems|git)|\\..*\\.(crc|part)|.*\\.thm");

  /** The {@link #checksum(byte[])} of what passes through a stream. */
  public static final class Checksum {
    private final CRC32 crc = new CRC32();
    private long length;

    public OutputStream around(OutputStream out) {
      return new CheckedOutputStream(out, crc) {
        @Override
        public void write(int value) throws IOException {
          write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
          super.write(bytes, offset, count);
          length += count;
        }
      };
    }

    public long value() {
      return length << 32 | crc.getValue();
    }
  }

  private MediaFiles() {}

  public static boolean isLitter(String name) {
    return LITTER.matcher(Storage.lastName(name)).matches();
  }

  /** The files directly in a folder, without system litter, in natural order. */
  public static List<String> in(Storage storage, String folder) {
    try {
      return storage.list(folder).files().stream()
          .filter(name -> !isLitter(name))
          .sorted(ShootingOrder.NATURAL)
          .toList();
    } catch (IOException e) {
      throw new InvalidInputException("Cannot list the folder: " + FileErrors.reason(e), e);
    }
  }

  /** The first bytes of a file, up to that many. */
  public static byte[] head(SeekableByteChannel channel, int most) throws IOException {
    return bytesAt(channel, 0, most);
  }

  public static byte[] bytesAt(SeekableByteChannel channel, long place, int most)
      throws IOException {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(most, channel.size() - place))];
    int count =
        bytes.length == 0
            ? 0
            : Channels.newInputStream(channel.position(place)).readNBytes(bytes, 0, bytes.length);
    return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
  }

  /** All of a photo's bytes. */
  public static byte[] bytes(SeekableByteChannel channel) throws IOException {
    if (channel.size() > LARGEST_PHOTO_BYTES) {
      throw new IOException("it is over the limit of 1 GiB for a photo; shrink it");
    }
    return head(channel, LARGEST_PHOTO_BYTES);
  }

  /** A character for each byte from that place on; fewer than that count where the bytes end. */
  public static String textAt(byte[] bytes, int at, int count) {
    return new String(bytes, at, Math.min(count, bytes.length - at), StandardCharsets.ISO_8859_1);
  }

  /** A fingerprint of the content, which changes even where size and date do not. */
  public static long checksum(byte[] bytes) {
    var crc = new CRC32();
    crc.update(bytes);
    return (long) bytes.length << 32 | crc.getValue();
  }

  /** The same for a file, without holding it in memory. */
  public static long checksum(Storage storage, String name) throws IOException {
    try (SeekableByteChannel channel = storage.open(name)) {
      return checksum(channel);
    }
  }

  /** -1 if it cannot be read. */
  public static long checksumOf(Path file) {
    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
      return checksum(channel);
    } catch (IOException e) {
      return -1;
    }
  }

  static long checksum(SeekableByteChannel channel) throws IOException {
    var crc = new CRC32();
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    channel.position(0);
    while (channel.read(buffer.clear()) >= 0) {
      crc.update(buffer.flip());
    }
    return channel.size() << 32 | crc.getValue();
  }
}
