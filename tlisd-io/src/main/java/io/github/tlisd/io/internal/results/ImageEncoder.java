package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Pictures as the bytes of a file. */
public final class ImageEncoder {
  private static final ColorModel RGB =
      new ComponentColorModel(
          ColorSpace.getInstance(ColorSpace.CS_sRGB),
          false,
          false,
          Transparency.OPAQUE,
          DataBuffer.TYPE_BYTE);

  private ImageEncoder() {}

  public static byte[] png(Mask mask) {
    return MaskPng.of(mask);
  }

  public static byte[] png(BufferedImage image) {
    return encode(image, "png");
  }

  /** A black image of red, green and blue bytes, the order that ImageIO need not change. */
  public static BufferedImage canvas(int width, int height) {
    return new BufferedImage(RGB, RGB.createCompatibleWritableRaster(width, height), false, null);
  }

  public static byte[] jpeg(BufferedImage image) {
    boolean plain =
        image.getColorModel().equals(RGB) || image.getType() == BufferedImage.TYPE_INT_RGB;
    return encode(plain ? image : Frame.of("", image).toImage(), "jpeg");
  }

  private static byte[] encode(BufferedImage image, String format) {
    var bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      if (!ImageIO.write(image, format, out)) {
        throw new InvalidInputException(
            "An image of this type cannot be written as " + format + "; convert it to RGB");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
