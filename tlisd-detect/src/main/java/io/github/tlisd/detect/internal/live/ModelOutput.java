package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Plane;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.List;

/** Writes what {@link ModelInput} reads. */
record ModelOutput(DataOutputStream data) {
  static final long NO_TIME = Long.MIN_VALUE;

  void numbers(int... numbers) throws IOException {
    for (int number : numbers) {
      data.writeInt(number);
    }
  }

  void floats(float... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    bytes.asFloatBuffer().put(values);
    data.write(bytes.array());
  }

  void planes(List<Plane> planes) throws IOException {
    for (Plane plane : planes) {
      floats(plane.values());
    }
  }

  void sizedPlanes(List<Plane> planes) throws IOException {
    numbers(planes.size(), planes.get(0).width(), planes.get(0).height());
    planes(planes);
  }

  void frames(List<Frame> frames) throws IOException {
    for (Frame frame : frames) {
      data.writeLong(frame.time().map(time -> time.toEpochSecond(ZoneOffset.UTC)).orElse(NO_TIME));
      ByteBuffer bytes = ByteBuffer.allocate(frame.width() * frame.height() * Integer.BYTES);
      bytes.asIntBuffer().put(frame.rgb());
      data.write(bytes.array());
    }
  }
}
