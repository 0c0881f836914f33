package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.pipeline.Passes;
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
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** The file of a {@code BackgroundModel}. docs/formats.md lays it out. */
public final class ModelFile {
  private static final byte[] MAGIC = "TLISDBG\n".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 3;

  private static final int GREY = 1;

  /** A model of version 1 that has begun to learn, but has too few frames to go by. */
  private static final int STILL_NOISE = 2;

  private static final int NO_VISIT = -1;
  private static final long NO_TIME = Long.MIN_VALUE;

  private ModelFile() {}

  public static void write(FittedBackground model, OutputStream file) throws IOException {
    var crc = new CRC32();
    var out = new DataOutputStream(new CheckedOutputStream(file, crc));
    Backgrounds backgrounds = model.backgrounds();
    Calibration calibration = backgrounds.calibration();
    List<Frame> samples = model.samples();
    out.write(MAGIC);
    for (int value :
        new int[] {
          VERSION,
          calibration.roi().width(),
          calibration.roi().height(),
          (backgrounds.grey() ? GREY : 0)
              | (model.history() instanceof NoiseHistory && !samples.isEmpty() ? STILL_NOISE : 0),
          calibration.names().size(),
          backgrounds.span().vectors().size(),
          samples.size()
        }) {
      out.writeInt(value);
    }
    write(out, new float[] {(float) model.segmentation().sensitivity(), backgrounds.ratio()});
    write(out, calibration.scales());
    List<Plane> planes = new ArrayList<>(List.of(calibration.roi().weights()));
    planes.addAll(calibration.levels());
    if (model.history() instanceof NoiseHistory history) {
      planes.add(history.noise());
      planes.addAll(history.ghosts());
    }
    backgrounds.span().vectors().forEach(planes::addAll);
    planes.add(model.occlusion().texture());
    for (Plane plane : planes) {
      write(out, plane.values());
    }
    for (Frame sample : samples) {
      write(out, sample);
    }
    Visit visit = model.visit();
    out.writeInt(visit == null ? NO_VISIT : visit.shots());
    if (visit != null) {
      write(out, visit.frame());
    }
    out.writeInt((int) crc.getValue());
  }

  private static void write(DataOutputStream out, Frame frame) throws IOException {
    out.writeLong(frame.time().map(time -> time.toEpochSecond(ZoneOffset.UTC)).orElse(NO_TIME));
    ByteBuffer bytes = ByteBuffer.allocate(frame.width() * frame.height() * Integer.BYTES);
    bytes.asIntBuffer().put(frame.rgb());
    out.write(bytes.array());
  }

  private static void write(OutputStream out, float[] values) throws IOException {
    byte[] bytes = new byte[values.length * Float.BYTES];
    ByteBuffer.wrap(bytes).asFloatBuffer().put(values);
    out.write(bytes);
  }

  public static FittedBackground read(Path file, Judge judge) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw new IOException(
            "it is not a background model; name a file that BackgroundModel.save wrote");
      }
      int version = in.readInt();
      if (version < 1 || version > VERSION) {
        throw new IOException(
            "it has format version "
                + version
                + ", and this release reads up to version "
                + VERSION
                + "; upgrade, or fit it again");
      }
      checkSum(file);
      return read(in, version, Files.size(file), judge);
    }
  }

  /** First, so that nothing is computed from damaged numbers. */
  private static void checkSum(Path file) throws IOException {
    var crc = new CRC32();
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      byte[] buffer = new byte[1 << 16];
      for (long left = Files.size(file) - Integer.BYTES; left > 0; left -= buffer.length) {
        int count = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, count);
        crc.update(buffer, 0, count);
      }
      check(in.readInt() == (int) crc.getValue());
    }
  }

  private static FittedBackground read(DataInputStream in, int version, long fileSize, Judge judge)
      throws IOException {
    int width = in.readInt();
    int height = in.readInt();
    int flags = in.readInt();
    boolean grey = (flags & GREY) != 0;
    int slices = in.readInt();
    int vectors = in.readInt();
    int samples = version == 1 ? 0 : in.readInt();
    List<String> known = grey ? Calibration.GREY_SLICES : Calibration.COLOUR_SLICES;
    check(
        width > 0
            && height > 0
            && slices > 0
            && slices <= known.size()
            && vectors >= 0
            && vectors <= BackgroundSpan.MOST_VECTORS);
    boolean byNoise = samples == 0 || (flags & STILL_NOISE) != 0;
    check(samples >= (byNoise ? 0 : Passes.LEAST_FRAMES) && samples <= Samples.MOST);
    check(
        (double) width * height * Float.BYTES * (1 + slices * (1 + vectors) + samples) < fileSize);
    float[] numbers = floats(in, version == 1 ? 5 : 2);
    float[] scales = floats(in, slices);
    // Of version 1's five planes, the others follow from these two and from the levels.
    List<Plane> maps = planes(in, version == 1 ? 5 : 1, width, height);
    BitMask counted = BitMask.above(maps.get(version == 1 ? 1 : 0), 0);
    check(!counted.toMask().isEmpty());
    RegionOfInterest roi = RegionOfInterest.of(counted.not().toMask());
    var calibration =
        new Calibration(roi, known.subList(0, slices), planes(in, slices, width, height), scales);
    NoiseHistory noise =
        !byNoise
            ? null
            : new NoiseHistory(
                version == 1 ? maps.get(3) : planes(in, 1, width, height).get(0),
                planes(in, slices, width, height));
    List<List<Plane>> span = new ArrayList<>();
    for (int k = 0; k < vectors; k++) {
      span.add(planes(in, slices, width, height));
    }
    int step = OcclusionDetector.step(roi);
    var occlusion =
        new OcclusionDetector(
            planes(in, 1, Parallel.pieces(width, step), Parallel.pieces(height, step)).get(0), roi);
    var backgrounds = new Backgrounds(calibration, numbers[1], new BackgroundSpan(span), grey);
    List<Frame> frames = frames(in, samples, width, height);
    int shots = version < 3 ? NO_VISIT : in.readInt();
    check(shots >= NO_VISIT);
    return new FittedBackground(
        backgrounds.solver(),
        new Segmentation(judge, null, numbers[0]),
        backgrounds,
        noise != null ? noise : SampleHistory.of(judge, frames, backgrounds),
        occlusion,
        frames,
        shots == NO_VISIT ? null : new Visit(frames(in, 1, width, height).get(0), shots));
  }

  private static List<Frame> frames(DataInputStream in, int count, int width, int height)
      throws IOException {
    List<Frame> frames = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      long time = in.readLong();
      byte[] bytes = new byte[width * height * Integer.BYTES];
      in.readFully(bytes);
      int[] rgb = new int[width * height];
      ByteBuffer.wrap(bytes).asIntBuffer().get(rgb);
      frames.add(
          Frame.of("sample " + k, width, height, rgb)
              .withTime(
                  time == NO_TIME ? null : LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC)));
    }
    return frames;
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
