package io.github.tlisd.detect.internal;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.Plane;
import io.github.tlisd.priors.internal.View;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** The file of a {@code BackgroundModel}. docs/formats.md lays it out. */
public final class ModelFile {
  private static final byte[] MAGIC = "TLISDBG\n".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;

  private ModelFile() {}

  public static void write(FittedView model, OutputStream file) throws IOException {
    var crc = new CRC32();
    var out = new DataOutputStream(new CheckedOutputStream(file, crc));
    Calibration calibration = model.calibration();
    Habits habits = model.habits();
    out.write(MAGIC);
    for (int value :
        new int[] {
          VERSION,
          model.overlays().width(),
          model.overlays().height(),
          model.grey() ? 1 : 0,
          calibration.names().size(),
          model.span().vectors().size()
        }) {
      out.writeInt(value);
    }
    write(
        out,
        new float[] {
          model.sensitivity(),
          habits.evidence().ratio(),
          habits.strength().level(),
          habits.tint().level(),
          habits.level()
        });
    write(out, calibration.scales());
    List<Plane> planes =
        new ArrayList<>(
            List.of(
                model.overlays().toPlane(),
                calibration.view().weights(),
                model.landmarks().reference(),
                habits.strength().local(),
                habits.tint().local()));
    planes.addAll(calibration.levels());
    planes.addAll(habits.ghosts());
    model.span().vectors().forEach(planes::addAll);
    planes.add(model.scenery().texture());
    for (Plane plane : planes) {
      write(out, plane.values());
    }
    out.writeInt((int) crc.getValue());
  }

  private static void write(OutputStream out, float[] values) throws IOException {
    byte[] bytes = new byte[values.length * Float.BYTES];
    ByteBuffer.wrap(bytes).asFloatBuffer().put(values);
    out.write(bytes);
  }

  public static FittedView read(Path file) throws IOException {
    var crc = new CRC32();
    try (var in =
        new DataInputStream(
            new java.util.zip.CheckedInputStream(
                new BufferedInputStream(Files.newInputStream(file)), crc))) {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw new IOException(
            "it is not a background model; name a file that BackgroundModel.save wrote");
      }
      int version = in.readInt();
      if (version != VERSION) {
        throw new IOException(
            "it has format version "
                + version
                + ", and this release reads version "
                + VERSION
                + "; upgrade, or fit it again");
      }
      FittedView model = readVersion1(in, Files.size(file));
      int sum = (int) crc.getValue();
      check(in.readInt() == sum && in.read() < 0);
      return model;
    }
  }

  private static FittedView readVersion1(DataInputStream in, long fileSize) throws IOException {
    int width = in.readInt();
    int height = in.readInt();
    boolean grey = in.readInt() == 1;
    int slices = in.readInt();
    int vectors = in.readInt();
    List<String> known = grey ? Calibration.GREY_SLICES : Calibration.COLOUR_SLICES;
    check(
        width > 0
            && height > 0
            && slices > 0
            && slices <= known.size()
            && vectors >= 0
            && vectors <= BackgroundSpan.MOST_VECTORS);
    check((double) width * height * Float.BYTES * (5 + slices * (2 + vectors)) < fileSize);
    float[] numbers = floats(in, 5);
    float[] scales = floats(in, slices);
    List<Plane> maps = planes(in, 5, width, height);
    Shape counted = Shape.above(maps.get(1), 0);
    check(!counted.toMask().isEmpty());
    View view = View.of(counted.not().toMask());
    var calibration =
        new Calibration(view, known.subList(0, slices), planes(in, slices, width, height), scales);
    var evidence =
        new Evidence(
            view, scales, calibration.names().indexOf(Calibration.REFLECTANCE), numbers[1]);
    var habits =
        new Habits(
            evidence,
            planes(in, slices, width, height),
            new Noise(maps.get(3), numbers[2]),
            new Noise(maps.get(4), numbers[3]),
            numbers[4]);
    List<List<Plane>> span = new ArrayList<>();
    for (int k = 0; k < vectors; k++) {
      span.add(planes(in, slices, width, height));
    }
    int step = Scenery.step(view);
    var scenery =
        new Scenery(
            planes(in, 1, Parallel.pieces(width, step), Parallel.pieces(height, step)).get(0),
            view);
    Shape overlays = Shape.above(maps.get(0), 0);
    check(overlays.toMask().area() < width * height);
    return new FittedView(
        overlays,
        new Landmarks(maps.get(2), View.of(overlays.toMask())),
        calibration,
        new BackgroundSpan(span),
        habits,
        scenery,
        grey,
        numbers[0]);
  }

  private static List<Plane> planes(DataInputStream in, int count, int width, int height)
      throws IOException {
    List<Plane> planes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      planes.add(new Plane(floats(in, width * height), width, height));
    }
    return planes;
  }

  private static float[] floats(DataInputStream in, int count) throws IOException {
    byte[] bytes = new byte[count * Float.BYTES];
    in.readFully(bytes);
    float[] values = new float[count];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
    return values;
  }

  private static void check(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("it is cut short or damaged; copy it again, or fit a new one");
    }
  }
}
