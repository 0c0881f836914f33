package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Plane;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Reads the planes and frames that a model's file is made of. */
record ModelInput(DataInputStream data, int version, long fileSize) {
  int number(int least, int most) throws IOException {
    int number = data.readInt();
    check(number >= least && number <= most);
    return number;
  }

  float[] floats(int count) throws IOException {
    float[] values = new float[count];
    bytes((long) count * Float.BYTES).asFloatBuffer().get(values);
    return values;
  }

  List<Plane> planes(int count, int width, int height) throws IOException {
    check((double) count * width * height * Float.BYTES < fileSize);
    List<Plane> planes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      planes.add(new Plane(floats(width * height), width, height));
    }
    return planes;
  }

  /** With their number and size before them. */
  List<Plane> sizedPlanes() throws IOException {
    int most = Integer.MAX_VALUE;
    return planes(number(1, most), number(1, most), number(1, most));
  }

  List<Frame> frames(int count, int width, int height) throws IOException {
    List<Frame> frames = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      long time = data.readLong();
      int[] rgb = new int[width * height];
      bytes((long) rgb.length * Integer.BYTES).asIntBuffer().get(rgb);
      frames.add(
          Frame.of("sample " + k, width, height, rgb)
              .withTime(
                  time == ModelOutput.NO_TIME
                      ? null
                      : LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC)));
    }
    return frames;
  }

  private ByteBuffer bytes(long count) throws IOException {
    check(count < Math.min(fileSize, Integer.MAX_VALUE));
    byte[] bytes = new byte[(int) count];
    data.readFully(bytes);
    return ByteBuffer.wrap(bytes);
  }

  static void check(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("it is cut short or damaged; copy it again, or fit a new one");
    }
  }
}
