package io.github.tlisd.io.internal;

import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What tells a file from another of its name. Every card has an IMG_0001.
 *
 * @param crc the CRC-32 of its bytes
 */
public record Content(long size, int crc) implements Serializable {
  /** Stands for a photo that is known only not to be the present one. No file has it. */
  public static final Content ANOTHER = new Content(0, -1);

  /** Of a file that is never decoded and may be huge, such as a raw one. Its header is in here. */
  private static final int HEAD_BYTES = 1 << 16;

  private static final String PREFIX = "crc32:";
  private static final Pattern HASH = Pattern.compile(PREFIX + "\\p{XDigit}{8}");

  /** Empty for a file that cannot be read, or could hold no frame. */
  public static Optional<Content> of(Storage storage, String file) {
    try (SeekableByteChannel channel = storage.open(file)) {
      return switch (FileFormat.of(channel, file).kind()) {
        case OTHER -> Optional.empty();
        case PHOTO, VIDEO ->
            Optional.of(new Content(channel.size(), (int) MediaFiles.checksum(channel)));
        default ->
            Optional.of(
                new Content(
                    channel.size(),
                    (int) MediaFiles.checksum(MediaFiles.head(channel, HEAD_BYTES))));
      };
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Empty unless the text is a {@link #hash}. */
  public static Optional<Content> parse(long size, String hash) {
    return HASH.matcher(hash).matches()
        ? Optional.of(
            new Content(size, HexFormat.fromHexDigits(hash, PREFIX.length(), hash.length())))
        : Optional.empty();
  }

  /** With the name of its kind, which also keeps a spreadsheet from taking it for a number. */
  public String hash() {
    return PREFIX + HexFormat.of().toHexDigits(crc);
  }

  /** In the form of {@link MediaFiles#checksum(byte[])}. */
  public long checksum() {
    return size << 32 | Integer.toUnsignedLong(crc);
  }
}
