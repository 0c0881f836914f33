package io.github.tlisd.io.internal.photo;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;

/**
 * Decodes a JPEG through Leptonica or ImageIO, to the same frame. A large one is first reduced to
 * the means of blocks of 2, 4 or 8 pixels, which Leptonica's libjpeg gives without decoding the
 * pixels. Where the frame's pixels do not line up with those blocks, it is a little softer than the
 * mean over the photo's own pixels; so ImageIO's pixels take the same two steps.
 */
final class JpegDecoder {
  private static final int MOST_REDUCTION = 8;

  private JpegDecoder() {}

  static Picture decode(String name, byte[] file, JpegLayout layout, int size) throws IOException {
    Exif exif = Exif.of(file).orTimeIn(name);
    if (!layout.isUsual()) {
      return ImageDecoder.readFirst(layout.ended(file), name, size, exif);
    }
    BareJpeg jpeg = BareJpeg.of(layout.ended(file), layout);
    Dimension photo = layout.dimension();
    Dimension working = Pixels.within(photo, size);
    int[] rgb = pixels(jpeg.bytes(), layout, size);
    return Picture.of(
        Frame.of(
                name,
                working.width,
                working.height,
                jpeg.profile().map(profile -> profile.toSrgb(rgb)).orElse(rgb))
            .withPhotoSize(photo.width, photo.height),
        exif);
  }

  private static int[] pixels(byte[] bytes, JpegLayout layout, int size) throws IOException {
    Dimension photo = layout.dimension();
    Dimension working = Pixels.within(photo, size);
    int longest = Math.max(photo.width, photo.height);
    int block = Math.min(MOST_REDUCTION, Integer.highestOneBit(Math.max(1, longest / size)));
    boolean thinned = ImageDecoder.thinning(photo, size, bytes.length) > 1;
    if (layout.isArithmetic()) {
      return Pixels.shrink(arithmetic(bytes, layout, block), block, photo, working);
    }
    if (block == 1 || thinned) {
      return Pixels.shrink(image(bytes, size), working.width, working.height);
    }
    // Leptonica knows no profile for CMYK.
    boolean quick = layout.channels() != 4 && Leptonica.isLoaded();
    if (quick && layout.end() < 0) {
      // libjpeg would print that the file is cut short, where ImageIO throws.
      image(bytes, size);
    }
    Optional<int[]> means = quick ? Leptonica.blockMeans(bytes, block) : Optional.empty();
    return Pixels.shrink(
        means.isPresent() ? means.get() : Pixels.blockMeans(image(bytes, size), block),
        block,
        photo,
        working);
  }

  /** Only some JDKs read this coding, and it goes on without a word where its data ends. */
  private static int[] arithmetic(byte[] bytes, JpegLayout layout, int block) throws IOException {
    if (layout.end() < 0) {
      throw ImageDecoder.damaged(new EOFException());
    }
    return Leptonica.isLoaded()
        ? Leptonica.blockMeans(bytes, block)
            .orElseThrow(() -> ImageDecoder.damaged(new IOException("a fault in its data")))
        : Pixels.blockMeans(image(bytes, Integer.MAX_VALUE), block);
  }

  private static BufferedImage image(byte[] bytes, int size) throws IOException {
    try (var decoder = ImageDecoder.of(bytes)) {
      return decoder.image(0, size);
    }
  }
}
