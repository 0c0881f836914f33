package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.image.BufferedImage;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nd4j.linalg.api.buffer.DataType;

/** The paper's tensor: intensity, and an invariant map for each dominant direction, in [0, 1]. */
public record PaperMaps(
    Tensor tensor,
    List<Frame> frames,
    Mask ignored,
    List<String> sliceNames,
    List<Double> angles,
    List<Direction> clusters)
    implements BuiltMaps {
  private static final float[] LOGS = new float[256];

  static {
    for (int i = 0; i < LOGS.length; i++) {
      LOGS[i] = (float) Math.log1p(i);
    }
  }

  public static PaperMaps build(List<Frame> frames, Mask ignored, Recipe recipe) {
    RegionOfInterest roi = RegionOfInterest.of(ignored);
    List<float[][]> samples =
        Parallel.map(
            frames.size(),
            j -> {
              int[] rgb = frames.get(j).rgb();
              return chroma(Arrays.stream(roi.sample()).map(i -> rgb[i]).toArray());
            });
    List<Double> angles =
        Parallel.map(
            frames.size(), j -> recipe.builtInMaps() == 0 ? Double.NaN : angle(frames.get(j), roi));
    List<Direction> clusters =
        InvariantDirections.cluster(angles.stream().filter(Double::isFinite).toList(), recipe);
    List<Direction> used =
        clusters.stream().filter(Direction::dominant).limit(recipe.builtInMaps()).toList();
    List<String> names =
        recipe.names(
            Stream.concat(
                    Stream.of("intensity"),
                    used.stream()
                        .map(
                            d ->
                                String.format(
                                    Locale.ROOT, "invariant at %.1f degrees", d.degrees())))
                .toList());
    List<float[]> ranges = used.stream().map(direction -> range(samples, direction)).toList();
    Tensor tensor =
        Tensor.zeros(DataType.FLOAT, roi.width() * roi.height(), frames.size(), names.size());
    Parallel.forEach(
        frames.size(),
        j -> {
          int[] rgb = frames.get(j).rgb();
          List<Plane> planes = new ArrayList<>(List.of(intensity(rgb, roi)));
          float[][] chroma = chroma(rgb);
          for (int d = 0; d < used.size(); d++) {
            planes.add(
                stretch(
                    InvariantDirections.project(chroma[0], chroma[1], used.get(d).degrees()),
                    ranges.get(d),
                    roi));
          }
          planes.addAll(recipe.own(frames.get(j)));
          for (int p = 0; p < planes.size(); p++) {
            tensor.setColumn(j, p, roi.zeroOutsideInPlace(planes.get(p)).values());
          }
        });
    return new PaperMaps(tensor, frames, ignored, names, List.copyOf(angles), clusters);
  }

  /** Black and saturated pixels have lost their colour, and a grey frame never had any. */
  private static double angle(Frame frame, RegionOfInterest roi) {
    int[] rgb = frame.rgb();
    int[] usable =
        Arrays.stream(roi.sample())
            .map(i -> rgb[i])
            .filter(
                pixel ->
                    IntStream.of(Pixels.red(pixel), Pixels.green(pixel), Pixels.blue(pixel))
                        .allMatch(level -> level > 0 && level < 255))
            .toArray();
    if (usable.length < 2 || Colour.isGrey(frame).orElse(true)) {
      return Double.NaN;
    }
    float[][] chroma = chroma(usable);
    return InvariantDirections.leastEntropy(chroma[0], chroma[1]);
  }

  private static float[][] chroma(int[] rgb) {
    float[][] chroma = new float[2][rgb.length];
    for (int i = 0; i < rgb.length; i++) {
      float red = LOGS[Pixels.red(rgb[i])];
      float green = LOGS[Pixels.green(rgb[i])];
      chroma[0][i] = (red - green) * Colour.BY_ROOT_2;
      chroma[1][i] = (red + green - 2 * LOGS[Pixels.blue(rgb[i])]) * Colour.BY_ROOT_6;
    }
    return chroma;
  }

  private static Plane intensity(int[] rgb, RegionOfInterest roi) {
    Plane plane = roi.weights().blank();
    for (int i = 0; i < rgb.length; i++) {
      plane.values()[i] =
          (0.299f * Pixels.red(rgb[i])
                  + 0.587f * Pixels.green(rgb[i])
                  + 0.114f * Pixels.blue(rgb[i]))
              / 255;
    }
    return plane;
  }

  /** The middle 99% of a map over all frames. */
  private static float[] range(List<float[][]> samples, Direction direction) {
    FloatBuffer all = FloatBuffer.allocate(samples.size() * samples.get(0)[0].length);
    samples.forEach(
        sample -> all.put(InvariantDirections.project(sample[0], sample[1], direction.degrees())));
    return new float[] {Quantiles.of(all.array(), 0.005), Quantiles.of(all.array(), 0.995)};
  }

  private static Plane stretch(float[] values, float[] range, RegionOfInterest roi) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, Math.min(1, (values[i] - range[0]) / (range[1] - range[0] + 1e-9f)));
    }
    return new Plane(values, roi.width(), roi.height());
  }

  @Override
  public double scale(int slice) {
    Objects.checkIndex(slice, sliceNames.size());
    return 1;
  }

  @Override
  public BufferedImage background(Tensor lowRank, int frame) {
    return grey(lowRank.column(frame, 0), 0);
  }

  @Override
  public BufferedImage illumination(Tensor illumination, int frame) {
    return grey(illumination.column(frame, 0), 128);
  }

  private BufferedImage grey(float[] values, int zero) {
    int[] rgb = new int[values.length];
    Arrays.setAll(rgb, i -> 0x010101 * Pixels.pack(0, 0, zero + 255 * values[i]));
    return Pixels.image(rgb, width(), height());
  }

  @Override
  public String toString() {
    return "PriorMaps[" + tensor + ", " + sliceNames + "]";
  }
}
