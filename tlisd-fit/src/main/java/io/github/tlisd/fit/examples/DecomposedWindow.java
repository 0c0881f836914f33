package io.github.tlisd.fit.examples;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.cues.Slices;
import io.github.tlisd.detect.internal.cues.SplitWindow;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.pipeline.Passes;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.Calibration;
import io.github.tlisd.priors.internal.SplitFrame;
import java.awt.geom.Rectangle2D;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A labelled window after the detector's own alignment and solver, in a form to keep on disk. D is
 * left out, since the frames and the calibration give it again.
 *
 * @param ratio λ2 / λ1
 */
record DecomposedWindow(
    Mask ignored,
    List<String> names,
    List<Plane> levels,
    float[] scales,
    float ratio,
    Occasions occasions,
    List<Entry> frames)
    implements Serializable {
  /** Steps to a unit of noise in D - L: fine against the noise, with room for 500 times as much. */
  private static final float STEPS = 64;

  /**
   * One aligned frame.
   *
   * @param change its slices of D - L
   * @param labels what is object, and what is unknown
   */
  record Entry(
      byte[] rgb,
      short[][] change,
      PackedPlanes labels,
      List<Rectangle2D.Double> boxes,
      boolean unplaced)
      implements Serializable {}

  static DecomposedWindow of(LabelledWindow window) {
    List<Frame> photos = window.photos();
    AlignedWindow aligned =
        AlignedWindow.of(photos, window.overlays(), Passes.reducedSize(photos.get(0)));
    Occasions occasions = Occasions.of(aligned.frames(), aligned.roi());
    try (WindowSolver.Solved solved =
        WindowSolver.STANDARD.solve(
            aligned.stills(occasions), BufferPool.current(), ProgressMonitor.none())) {
      CalibratedMaps maps = CalibratedMaps.require(solved.maps());
      Calibration calibration = maps.calibration();
      var split = new SplitWindow(aligned.frames(), occasions, maps, solved.parts());
      return new DecomposedWindow(
          maps.ignored(),
          calibration.names(),
          calibration.levels(),
          calibration.scales(),
          Slices.ratio(solved.parts().settings()),
          occasions,
          Parallel.map(
              photos.size(),
              j -> pack(split.split(j), window.frames().get(j), aligned.motions().get(j))));
    }
  }

  private static Entry pack(SplitFrame split, LabelledFrame given, RigidMotion motion) {
    LabelledFrame labelled = given.showing(split.frame());
    int[] pixels = Contents.of(split.frame());
    byte[] rgb = new byte[3 * pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      rgb[3 * i] = (byte) Pixels.red(pixels[i]);
      rgb[3 * i + 1] = (byte) Pixels.green(pixels[i]);
      rgb[3 * i + 2] = (byte) Pixels.blue(pixels[i]);
    }
    short[][] change = new short[split.change().size()][pixels.length];
    for (int p = 0; p < change.length; p++) {
      float[] values = split.change().get(p).values();
      for (int i = 0; i < values.length; i++) {
        change[p][i] =
            (short)
                Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(values[i] * STEPS)));
      }
    }
    return new Entry(
        rgb,
        change,
        PackedPlanes.ofShares(
            List.of(motion.undo(labelled.object()), motion.undo(labelled.unknown()))),
        labelled.boxes(),
        labelled.unplaced());
  }

  List<LabelledFrame> labelled() {
    return frames.stream().map(this::unpack).toList();
  }

  private LabelledFrame unpack(Entry entry) {
    byte[] rgb = entry.rgb;
    int[] pixels = new int[rgb.length / 3];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (rgb[3 * i] & 255) << 16 | (rgb[3 * i + 1] & 255) << 8 | (rgb[3 * i + 2] & 255);
    }
    List<Plane> labels = entry.labels.unpack();
    return new LabelledFrame(
        Frame.of("", ignored.width(), ignored.height(), pixels),
        labels.get(0),
        labels.get(1),
        entry.boxes,
        entry.unplaced);
  }

  /** Its {@link #labelled} frames against their backgrounds. */
  List<Residual> residuals(List<LabelledFrame> labelled) {
    var calibration = new Calibration(RegionOfInterest.of(ignored), names, levels, scales);
    Grid grid = Grid.of(calibration.roi(), Grid.USUAL_PIXELS);
    return Parallel.map(
        frames.size(),
        j -> {
          Frame frame = labelled.get(j).frame();

          return Residual.of(
              grid,
              Slices.of(calibration, ratio),
              new SplitFrame(frame, calibration, calibration.encode(frame), change(j)));
        });
  }

  /** The slices of D - L for frame j. */
  List<Plane> change(int j) {
    return Arrays.stream(frames.get(j).change).map(this::unpack).toList();
  }

  private Plane unpack(short[] packed) {
    var plane = new Plane(ignored.width(), ignored.height());
    for (int i = 0; i < packed.length; i++) {
      plane.values()[i] = packed[i] * (1 / STEPS);
    }
    return plane;
  }
}
