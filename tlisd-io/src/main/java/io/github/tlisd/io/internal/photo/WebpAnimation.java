package io.github.tlisd.io.internal.photo;

import io.github.tlisd.core.Frame;
import io.github.tlisd.io.internal.MediaFiles;
import java.awt.AlphaComposite;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An animated WebP. The decoder gives only the rectangle that each frame changes. */
final class WebpAnimation implements Pages {
  private static final int HEADER = 16;

  private record Part(
      Rectangle area, boolean blended, boolean cleared, int milliseconds, int start, int length) {}

  private final byte[] bytes;
  private final List<Part> parts;
  private final boolean cutShort;

  private WebpAnimation(byte[] bytes, List<Part> parts, boolean cutShort) {
    this.bytes = bytes;
    this.parts = parts;
    this.cutShort = cutShort;
  }

  static boolean isOne(byte[] bytes) {
    return bytes.length >= 30
        && MediaFiles.textAt(bytes, 12, 4).equals("VP8X")
        && (bytes[20] & 2) != 0;
  }

  static WebpAnimation of(byte[] bytes) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    List<Part> parts = new ArrayList<>();
    long end = Integer.toUnsignedLong(file.getInt(4)) + 8;
    int at = 12;
    while (at + 8 <= Math.min(end, bytes.length)) {
      int length = file.getInt(at + 4);
      int data = at + 8;
      if (!MediaFiles.textAt(bytes, at, 4).matches("[ -~]{4}")) {
        // The damage begins within the part before.
        parts.subList(Math.max(0, parts.size() - 1), parts.size()).clear();
        break;
      }
      if (length < 0 || length > bytes.length - data) {
        break;
      }
      if (MediaFiles.textAt(bytes, at, 4).equals("ANMF") && length > HEADER + 8) {
        parts.add(
            new Part(
                new Rectangle(
                    2 * three(bytes, data),
                    2 * three(bytes, data + 3),
                    three(bytes, data + 6) + 1,
                    three(bytes, data + 9) + 1),
                (bytes[data + 15] & 2) == 0,
                (bytes[data + 15] & 1) != 0,
                three(bytes, data + 12),
                data + HEADER,
                length - HEADER));
      }
      at = data + length + length % 2;
    }
    if (parts.isEmpty()) {
      throw ImageDecoder.damaged(new EOFException());
    }
    var animation = new WebpAnimation(bytes, parts, at < end - 1);
    ImageDecoder.requireFrameSize(animation.size());
    return animation;
  }

  @Override
  public double[] seconds() {
    double[] seconds = new double[parts.size()];
    for (int k = 1; k < seconds.length; k++) {
      seconds[k] = seconds[k - 1] + parts.get(k - 1).milliseconds / 1e3;
    }
    return seconds;
  }

  @Override
  public Dimension size() {
    return new Dimension(three(bytes, 24) + 1, three(bytes, 27) + 1);
  }

  @Override
  public boolean isCutShort() {
    return cutShort;
  }

  @Override
  public List<Picture> read(int[] numbers, int size) {
    var canvas = new BufferedImage(size().width, size().height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D brush = canvas.createGraphics();
    List<Picture> pictures = new ArrayList<>();
    try {
      for (int number = 0; number <= numbers[numbers.length - 1]; number++) {
        Part part = parts.get(number);
        brush.setComposite(part.blended ? AlphaComposite.SrcOver : AlphaComposite.Src);
        brush.drawImage(decode(part), part.area.x, part.area.y, null);
        if (Arrays.binarySearch(numbers, number) >= 0) {
          pictures.add(Picture.of(Frame.of(Integer.toString(number), canvas, size), Exif.NONE));
        }
        if (part.cleared) {
          brush.setComposite(AlphaComposite.Clear);
          brush.fill(part.area);
        }
      }
      return pictures;
    } catch (IOException e) {
      // Later frames build on the damaged one.
      return pictures;
    } finally {
      brush.dispose();
    }
  }

  /** Wraps a part as a still picture of its own. */
  private BufferedImage decode(Part part) throws IOException {
    ByteBuffer still = ByteBuffer.allocate(30 + part.length).order(ByteOrder.LITTLE_ENDIAN);
    still.put(bytes, 0, 4).putInt(22 + part.length).put(bytes, 8, 12);
    still
        .putInt(MediaFiles.textAt(bytes, part.start, 4).equals("VP8 ") ? 0 : 0x10)
        .put(bytes, part.start - HEADER + 6, 6);
    try (var decoder = ImageDecoder.of(still.put(bytes, part.start, part.length).array())) {
      return decoder.image(0, Integer.MAX_VALUE);
    }
  }

  private static int three(byte[] bytes, int at) {
    return (bytes[at] & 255) | (bytes[at + 1] & 255) << 8 | (bytes[at + 2] & 255) << 16;
  }
}
