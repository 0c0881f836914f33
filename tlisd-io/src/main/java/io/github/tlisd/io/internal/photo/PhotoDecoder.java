package io.github.tlisd.io.internal.photo;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.github.tlisd.core.Frame;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** From the bytes of a photo to an upright frame of the working size. */
public final class PhotoDecoder {
  public static final long MOST_PIXELS = 500_000_000;

  /** Larger photos are thinned while decoding, which bounds the memory that a thread needs. */
  private static final double MOST_DECODED_PIXELS = 25e6;

  /** Decoders only warn of these, and fill in the rest with grey. */
  private static final Pattern DATA_LOST =
      Pattern.compile("(?i)truncated|premature end|bad huffman|instead of rst");

  static {
    // Finds the plug-ins where another class loader started ImageIO first, as on Spark.
    ImageIO.scanForPlugins();
  }

  private PhotoDecoder() {}

  public static Frame decode(String name, byte[] bytes, int size) throws IOException {
    if (bytes.length == 0) {
      throw new IOException("the file is empty; copy it from the card again");
    }
    try (ImageInputStream in = new ByteArrayImageInputStream(bytes)) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException(
            "it is not a JPEG, PNG, TIFF, BMP or WebP image; convert it, or copy it again");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in);
        return Exif.of(bytes).upright(read(reader, name, size, bytes));
      } finally {
        reader.dispose();
      }
    } catch (javax.imageio.IIOException | EOFException | RuntimeException e) {
      throw new IOException(
          "the image is damaged ("
              + Objects.requireNonNullElse(e.getMessage(), "cut short")
              + "); copy it from the card again",
          e);
    }
  }

  private static Frame read(ImageReader reader, String name, int size, byte[] bytes)
      throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    if ((long) width * height > MOST_PIXELS) {
      throw new IOException(
          "it claims "
              + width
              + "x"
              + height
              + " pixels, over the limit of "
              + MOST_PIXELS / 1_000_000
              + " megapixels; shrink it");
    }
    if (isShortRiff(bytes)) {
      throw new EOFException();
    }
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    int needed = (int) Math.ceil(Math.sqrt((double) width * height / MOST_DECODED_PIXELS));
    int thinning = Math.max(1, Math.min(needed, Math.max(width, height) / size));
    ImageReadParam options = reader.getDefaultReadParam();
    options.setSourceSubsampling(thinning, thinning, 0, 0);
    BufferedImage image = reader.read(0, options);
    for (String warning : warnings) {
      if (DATA_LOST.matcher(warning).find()) {
        throw new EOFException(warning);
      }
    }
    return Frame.of(name, image, size).withPhotoSize(width, height);
  }

  /** The WebP decoder reads zeros past the end of a file without a word. */
  private static boolean isShortRiff(byte[] bytes) {
    ByteBuffer start = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.length >= 8
        && bytes[0] == 'R'
        && bytes[1] == 'I'
        && Integer.toUnsignedLong(start.getInt(4)) + 7 > bytes.length;
  }
}
