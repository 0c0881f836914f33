package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.PriorMaps;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;

/** The tensor of the calibrated recipe. */
public record CalibratedMaps(
    Tensor tensor, List<Frame> frames, Mask ignored, Calibration calibration, List<float[]> slopes)
    implements BuiltMaps {
  static CalibratedMaps build(
      List<Frame> frames, Mask ignored, Recipe recipe, @Nullable BufferPool pool) {
    RegionOfInterest roi = RegionOfInterest.of(ignored);
    boolean grey =
        frames.stream().noneMatch(frame -> Colour.isGrey(frame).equals(Optional.of(false)));
    List<String> names =
        recipe.names(
            (grey ? Calibration.GREY_SLICES : Calibration.COLOUR_SLICES)
                .stream().limit(1L + recipe.builtInMaps()).toList());
    int pixels = roi.width() * roi.height();
    int count = frames.size();
    Supplier<Tensor> zeros = () -> Tensor.zeros(DataType.FLOAT, pixels, count, names.size());
    Tensor tensor = pool == null ? zeros.get() : pool.lendTo(zeros);
    Parallel.forEach(
        count,
        j -> {
          List<Plane> own = recipe.own(frames.get(j));
          own.forEach(plane -> plane.addInPlace(-roi.median(plane)));
          Workbench.during(
              () -> {
                List<Plane> planes = Calibration.raw(frames.get(j), roi, names);
                planes.addAll(own);
                store(planes, tensor, j);
              });
        });
    HostMemory memory = HostMemory.reading(tensor.array());
    List<Plane> levels =
        Parallel.map(
            names.size(),
            p ->
                new Plane(
                    Quantiles.overFrames(
                        count,
                        pixels,
                        (j, at, into, length) ->
                            memory.read(((long) p * count + j) * pixels + at, into, length),
                        0.5),
                    roi.width(),
                    roi.height()));
    var calibration = new Calibration(roi, names, levels, new float[names.size()]);
    int sampled = roi.sample().length;
    float[][] samples = new float[names.size()][count * sampled];
    List<float[]> slopes =
        Workbench.map(
            count,
            j -> {
              Calibration.Encoded slices = calibration.centre(planes(tensor, j, roi));
              for (int p = 0; p < samples.length; p++) {
                System.arraycopy(
                    roi.sampleOf(slices.planes().get(p)), 0, samples[p], j * sampled, sampled);
              }
              store(slices.planes(), tensor, j);
              return slices.slopes();
            });
    Parallel.forEach(names.size(), p -> calibration.scales()[p] = Calibration.spread(samples[p]));
    Parallel.forEach(count, j -> Workbench.during(() -> scaleInPlace(tensor, j, calibration)));
    return new CalibratedMaps(tensor, frames, ignored, calibration, slopes);
  }

  private static void scaleInPlace(Tensor tensor, int frame, Calibration calibration) {
    for (int p = 0; p < tensor.n3(); p++) {
      Plane plane = plane(tensor, frame, p, calibration.roi());
      tensor.setColumn(frame, p, plane.multiplyInPlace(1 / calibration.scales()[p]).values());
    }
  }

  /** Those maps, for a stage that cannot do with the paper's. */
  public static CalibratedMaps require(PriorMaps maps) {
    if (maps instanceof CalibratedMaps calibrated) {
      return calibrated;
    }
    throw new InvalidInputException(
        "This needs PriorMapBuilder.calibrated(); with the paper's maps use"
            + " MaskRule.standardDeviation()");
  }

  /** Copies of one frame's slices. */
  public static List<Plane> planes(Tensor tensor, int frame, RegionOfInterest roi) {
    return IntStream.range(0, tensor.n3()).mapToObj(p -> plane(tensor, frame, p, roi)).toList();
  }

  public static Plane plane(Tensor tensor, int frame, int slice, RegionOfInterest roi) {
    Require.that(
        tensor.n1() == roi.width() * roi.height(),
        "%s is not of frames of %dx%d; give a part of these maps' own tensor",
        tensor,
        roi.width(),
        roi.height());
    return new Plane(tensor.column(frame, slice), roi.width(), roi.height());
  }

  private static void store(List<Plane> planes, Tensor tensor, int frame) {
    for (int p = 0; p < planes.size(); p++) {
      tensor.setColumn(frame, p, planes.get(p).values());
    }
  }

  @Override
  public List<String> sliceNames() {
    return calibration.names();
  }

  @Override
  public double scale(int slice) {
    return calibration.scales()[slice];
  }

  @Override
  public List<Double> angles() {
    return List.of();
  }

  @Override
  public List<Direction> clusters() {
    return List.of();
  }

  public SplitFrame split(Tensor lowRank, int frame) {
    var data = new Calibration.Encoded(planes(tensor, frame, calibration.roi()), slopes.get(frame));
    return split(frames.get(frame), data, planes(lowRank, frame, calibration.roi()));
  }

  /** A frame that has no column, against the background of that one. */
  public SplitFrame split(Tensor lowRank, int column, Frame other) {
    return split(other, calibration.encode(other), planes(lowRank, column, calibration.roi()));
  }

  private SplitFrame split(Frame frame, Calibration.Encoded data, List<Plane> background) {
    for (int p = 0; p < background.size(); p++) {
      background.get(p).subtractFromInPlace(data.planes().get(p));
    }
    return new SplitFrame(frame, calibration, data, background);
  }

  @Override
  public FramePictures pictures(Decomposition parts, int frame) {
    return split(parts.lowRank(), frame).pictures();
  }

  @Override
  public BufferedImage background(Tensor lowRank, int frame) {
    return Pixels.inBgrBytes(split(lowRank, frame).pictures().background().get());
  }

  @Override
  public BufferedImage illumination(Tensor illumination, int frame) {
    return Pixels.inBgrBytes(
        Relighting.illumination(
            calibration, slopes.get(frame), p -> plane(illumination, frame, p, calibration.roi())));
  }

  @Override
  public String toString() {
    return "PriorMaps[" + tensor + ", " + sliceNames() + "]";
  }
}
