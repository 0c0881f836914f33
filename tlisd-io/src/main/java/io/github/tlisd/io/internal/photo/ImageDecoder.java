package io.github.tlisd.io.internal.photo;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.github.tlisd.io.internal.FileErrors;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** An ImageIO reader that keeps to the limits, and fails where it would only warn. */
public final class ImageDecoder implements AutoCloseable {
  private static final long MOST_PIXELS = 500_000_000;

  /** Twice 8K. The frames of a video cannot be thinned while decoding. */
  public static final int MOST_FRAME_PIXELS = 70_000_000;

  /** Larger photos are thinned while decoding, which bounds the memory that a thread needs. */
  private static final double MOST_DECODED_PIXELS = 25e6;

  /** A camera's black frame takes four times the bytes. */
  private static final int MOST_PIXELS_A_BYTE = 256;

  /** What Deflate can reach with one bit a pixel, as in a mask, which is read unthinned. */
  private static final int MOST_PLAIN_PIXELS_A_BYTE = 8 * 1032;

  /** Decoders only warn of these, and fill in the rest with grey. A profile is no such loss. */
  private static final Pattern DATA_LOST =
      Pattern.compile(
          "(?is)^(?!.*\\bICC\\b).*(truncated|premature end|bad huffman|instead of rst)");

  private final ImageReader reader;
  private final ImageInputStream in;

  private ImageDecoder(ImageReader reader, ImageInputStream in) {
    this.reader = reader;
    this.in = in;
    reader.setInput(in);
  }

  static ImageDecoder of(byte[] bytes) throws IOException {
    return of(new ByteArrayImageInputStream(bytes), reader -> true);
  }

  static ImageDecoder of(ImageInputStream in, Predicate<ImageReader> suitable) throws IOException {
    for (ImageReader reader : guarded(() -> ImageReaders.of(in))) {
      if (suitable.test(reader)) {
        return new ImageDecoder(reader, in);
      }
    }
    throw new IOException(
        "it is not a JPEG, PNG, TIFF, BMP, GIF or WebP image that can be read; convert it, or copy"
            + " it again");
  }

  static Picture readFirst(byte[] bytes, String name, int size, Exif exif) throws IOException {
    try (var decoder = of(bytes)) {
      return decoder.read(0, name, size, exif);
    }
  }

  int count() throws IOException {
    return guarded(() -> reader.getNumImages(true));
  }

  Picture read(int index, String name, int size, Exif exif) throws IOException {
    BufferedImage image = image(index, size);
    return guarded(() -> Picture.of(name, image, size, size(index), exif));
  }

  /** At least as large as a frame of that size needs. */
  BufferedImage image(int index, int size) throws IOException {
    int thinning = thinning(guarded(() -> size(index)), size, in.length());
    return guarded(
        () -> {
          List<String> warnings = new ArrayList<>();
          reader.removeAllIIOReadWarningListeners();
          reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
          ImageReadParam options = reader.getDefaultReadParam();
          options.setSourceSubsampling(thinning, thinning, 0, 0);
          BufferedImage image = reader.read(index, options);
          for (String warning : warnings) {
            if (DATA_LOST.matcher(warning).find()) {
              throw new EOFException(warning);
            }
          }
          return image;
        });
  }

  /** Of how many rows and columns one is decoded, if a file of so many bytes is to be at all. */
  static int thinning(Dimension claimed, int size, long bytes) throws IOException {
    long pixels = (long) claimed.width * claimed.height;
    if (pixels > MOST_PIXELS) {
      throw new IOException(
          claim(claimed)
              + "over the limit of "
              + MOST_PIXELS / 1_000_000
              + " megapixels; shrink it");
    }
    int needed = (int) Math.ceil(Math.sqrt(pixels / MOST_DECODED_PIXELS));
    int thinning = Math.max(1, Math.min(needed, Math.max(claimed.width, claimed.height) / size));
    if (needed > 1
        && pixels > bytes * (thinning > 1 ? MOST_PIXELS_A_BYTE : MOST_PLAIN_PIXELS_A_BYTE)) {
      throw new IOException(
          claim(claimed)
              + "which its "
              + bytes
              + " bytes cannot hold as a photo; shrink it, or copy it again");
    }
    return thinning;
  }

  public static void requireFrameSize(Dimension claimed) throws IOException {
    if ((long) claimed.width * claimed.height > MOST_FRAME_PIXELS) {
      throw new IOException(
          claim(claimed)
              + "over the limit of "
              + MOST_FRAME_PIXELS / 1_000_000
              + " megapixels for a video; shrink it");
    }
  }

  /** Decoders meet damage with exceptions of any kind. A fault of the storage is not theirs. */
  static <T> T guarded(FileErrors.Read<T> read) throws IOException {
    try {
      return read.run();
    } catch (UncheckedIOException e) {
      throw e;
    } catch (IIOException | EOFException | RuntimeException e) {
      String message = String.valueOf(e.getMessage());
      throw message.matches("(?is).*(unsupported|not supported|arithmetic coding).*")
          ? new IOException(
              "it is saved in a way that is not read ("
                  + message
                  + "); save it as a plain JPEG, PNG or TIFF",
              e)
          : damaged(e);
    }
  }

  static IOException damaged(Exception cause) {
    return new IOException(
        "the image is damaged ("
            + Objects.requireNonNullElse(cause.getMessage(), "cut short")
            + "); copy it from the card again",
        cause);
  }

  private Dimension size(int index) throws IOException {
    return new Dimension(reader.getWidth(index), reader.getHeight(index));
  }

  private static String claim(Dimension size) {
    return "it claims " + size.width + "x" + size.height + " pixels, ";
  }

  @Override
  public void close() throws IOException {
    reader.dispose();
    in.close();
  }
}
