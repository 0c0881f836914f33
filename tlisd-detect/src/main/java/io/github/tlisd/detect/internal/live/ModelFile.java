package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.judge.Evidence;
import io.github.tlisd.detect.internal.judge.NoiseMap;
import io.github.tlisd.detect.internal.judge.NoiseModel;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.view.Registration;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.Calibration;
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

  public static void write(FittedBackground model, OutputStream file) throws IOException {
    var crc = new CRC32();
    var out = new DataOutputStream(new CheckedOutputStream(file, crc));
    Calibration calibration = model.calibration();
    NoiseModel noise = model.noise();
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
          noise.evidence().ratio(),
          noise.strength().level(),
          noise.tint().level(),
          noise.level()
        });
    write(out, calibration.scales());
    List<Plane> planes =
        new ArrayList<>(
            List.of(
                model.overlays().toPlane(),
                calibration.roi().weights(),
                model.registration().reference(),
                noise.strength().local(),
                noise.tint().local()));
    planes.addAll(calibration.levels());
    planes.addAll(noise.ghosts());
    model.span().vectors().forEach(planes::addAll);
    planes.add(model.occlusion().texture());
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

  public static FittedBackground read(Path file) throws IOException {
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
      FittedBackground model = readVersion1(in, Files.size(file));
      int sum = (int) crc.getValue();
      check(in.readInt() == sum && in.read() < 0);
      return model;
    }
  }

  private static FittedBackground readVersion1(DataInputStream in, long fileSize)
      throws IOException {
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
    BitMask counted = BitMask.above(maps.get(1), 0);
    check(!counted.toMask().isEmpty());
    RegionOfInterest roi = RegionOfInterest.of(counted.not().toMask());
    var calibration =
        new Calibration(roi, known.subList(0, slices), planes(in, slices, width, height), scales);
    var evidence =
        new Evidence(roi, scales, calibration.names().indexOf(Calibration.REFLECTANCE), numbers[1]);
    var noise =
        new NoiseModel(
            evidence,
            planes(in, slices, width, height),
            new NoiseMap(maps.get(3), numbers[2]),
            new NoiseMap(maps.get(4), numbers[3]),
            numbers[4]);
    List<List<Plane>> span = new ArrayList<>();
    for (int k = 0; k < vectors; k++) {
      span.add(planes(in, slices, width, height));
    }
    int step = OcclusionDetector.step(roi);
    var occlusion =
        new OcclusionDetector(
            planes(in, 1, Parallel.pieces(width, step), Parallel.pieces(height, step)).get(0), roi);
    BitMask overlays = BitMask.above(maps.get(0), 0);
    check(overlays.toMask().area() < width * height);
    return new FittedBackground(
        overlays,
        new Registration(maps.get(2), RegionOfInterest.of(overlays.toMask())),
        calibration,
        new BackgroundSpan(span),
        noise,
        occlusion,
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
