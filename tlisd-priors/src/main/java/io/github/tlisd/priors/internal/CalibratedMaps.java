package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.HostMemory;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.priors.PriorMaps;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;

/** The tensor of the calibrated recipe. */
public record CalibratedMaps(
    Tensor tensor, List<Frame> frames, Mask ignored, Calibration calibration, List<float[]> slopes)
    implements PriorMaps {
  public static CalibratedMaps build(List<Frame> frames, Mask ignored, Recipe recipe) {
    View view = View.of(ignored);
    boolean grey =
        frames.stream().noneMatch(frame -> Colour.isGrey(frame).equals(Optional.of(false)));
    List<String> names =
        recipe.names(
            (grey ? Calibration.GREY_SLICES : Calibration.COLOUR_SLICES)
                .stream().limit(1L + recipe.builtInMaps()).toList());
    int pixels = view.width() * view.height();
    int count = frames.size();
    Tensor tensor = Tensor.zeros(DataType.FLOAT, pixels, count, names.size());
    Parallel.forEach(
        count,
        j -> {
          List<Plane> planes = Calibration.raw(frames.get(j), view, names);
          recipe.own(frames.get(j)).forEach(plane -> planes.add(plane.plus(-view.median(plane))));
          store(planes, tensor, j);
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
                        0.5,
                        1),
                    view.width(),
                    view.height()));
    var calibration = new Calibration(view, names, levels, new float[names.size()]);
    int sampled = view.sample().length;
    float[][] samples = new float[names.size()][count * sampled];
    List<float[]> slopes =
        Parallel.map(
            count,
            j -> {
              Calibration.Slices slices = calibration.centre(planes(tensor, j, view));
              for (int p = 0; p < samples.length; p++) {
                System.arraycopy(
                    view.sampleOf(slices.planes().get(p)), 0, samples[p], j * sampled, sampled);
              }
              store(slices.planes(), tensor, j);
              return slices.slopes();
            });
    Parallel.forEach(
        names.size(),
        p -> {
          calibration.scales()[p] = Calibration.spread(samples[p]);
          Parallel.forEach(
              count,
              j ->
                  tensor.setColumn(
                      j, p, plane(tensor, j, p, view).times(1 / calibration.scales()[p]).values()));
        });
    return new CalibratedMaps(tensor, frames, ignored, calibration, slopes);
  }

  /** Copies of one frame's slices. */
  public static List<Plane> planes(Tensor tensor, int frame, View view) {
    return IntStream.range(0, tensor.n3()).mapToObj(p -> plane(tensor, frame, p, view)).toList();
  }

  public static Plane plane(Tensor tensor, int frame, int slice, View view) {
    return new Plane(tensor.column(frame, slice), view.width(), view.height());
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

  @Override
  public BufferedImage background(Decomposition parts, int frame) {
    View view = calibration.view();
    return Relighting.background(
        frames.get(frame),
        calibration,
        slopes.get(frame),
        p -> plane(tensor, frame, p, view).plus(-1, plane(parts.lowRank(), frame, p, view)));
  }

  @Override
  public BufferedImage illumination(Decomposition parts, int frame) {
    return Relighting.illumination(
        calibration,
        slopes.get(frame),
        p -> plane(parts.illumination(), frame, p, calibration.view()));
  }

  @Override
  public String toString() {
    return "PriorMaps[" + tensor + ", " + sliceNames() + "]";
  }
}
