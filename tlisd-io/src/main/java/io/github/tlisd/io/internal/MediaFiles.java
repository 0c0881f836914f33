package io.github.tlisd.io.internal;

import io.github.tlisd.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Tells photos and videos from whatever else is on a card. */
public final class MediaFiles {
  /** What a file is, by its content; a damaged one, by its name. */
  public enum Kind {
    PHOTO,
    VIDEO,
    OTHER
  }

  private static final int LARGEST_PHOTO_BYTES = 1 << 30;
  private static final Pattern LITTER =
      Pattern.compile(
          "(?is)\\._.*|thumbs\\.db|\\.ds_store|desktop\\.ini|__macosx|@eadir|\\$recycle\\.bin|system"
              + " volume"
              + " information|lost\\+found|\\.(trash.*|spotlight-v100|fseventsd|thumbnails|temporaryitems|git)|\\..*\\.(crc|part)|.*\\.thm");
  private static final Pattern PHOTO_BYTES =
      Pattern.compile(
          "(?s)\u00ff\u00d8\u00ff|\u0089PNG|II[*+]\\x00|MM\\x00[*+]|BM.{4}\\x00{4}|RIFF.{4}WEBP|GIF8[79]a|.{4}ftyp(hei|mif1|avif|crx"
              + " )");
  private static final Pattern VIDEO_BYTES =
      Pattern.compile("(?s).{4}ftyp|\\x00.{3}(moov|mdat|wide|free|skip)|RIFF.{4}AVI ");
  private static final Pattern PHOTO_NAME =
      Pattern.compile("(?is).*\\.(jpe?g|jpe|mpo|png|tiff?|bmp|webp|gif|hei[cf]|avif|jxl)");
  private static final Pattern VIDEO_NAME =
      Pattern.compile("(?is).*\\.(mp4|m4v|mov|avi|mkv|webm|mts|wmv|asf|mpe?g)");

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

  public static Kind kind(Storage storage, String name) {
    String start;
    try (InputStream in = Channels.newInputStream(storage.open(name))) {
      start = new String(in.readNBytes(16), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      start = "";
    }
    if (PHOTO_BYTES.matcher(start).lookingAt()) {
      return Kind.PHOTO;
    }
    if (VIDEO_BYTES.matcher(start).lookingAt() || VIDEO_NAME.matcher(name).matches()) {
      return Kind.VIDEO;
    }
    return PHOTO_NAME.matcher(name).matches() ? Kind.PHOTO : Kind.OTHER;
  }

  /** All of a photo's bytes; closes the channel. */
  public static byte[] bytes(SeekableByteChannel channel) throws IOException {
    try (channel) {
      if (channel.size() > LARGEST_PHOTO_BYTES) {
        throw new IOException("it is over the limit of 1 GiB for a photo; shrink it");
      }
      byte[] bytes = new byte[(int) channel.size()];
      int count = Channels.newInputStream(channel).readNBytes(bytes, 0, bytes.length);
      return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
    }
  }

  /** A fingerprint of the content, which changes even where size and date do not. */
  public static long checksum(byte[] bytes) {
    var crc = new CRC32();
    crc.update(bytes);
    return (long) bytes.length << 32 | crc.getValue();
  }

  /** The same for a file, without holding it in memory. */
  public static long checksum(Storage storage, String name) throws IOException {
    var crc = new CRC32();
    try (SeekableByteChannel channel = storage.open(name)) {
      ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
      while (channel.read(buffer.clear()) >= 0) {
        crc.update(buffer.flip());
      }
      return channel.size() << 32 | crc.getValue();
    }
  }
}
