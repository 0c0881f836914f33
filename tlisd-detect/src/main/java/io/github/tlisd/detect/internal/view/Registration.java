package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.Collections;
import java.util.List;

/** Puts the frames of a knocked or shaking camera back, to a fraction of a pixel. */
public final class Registration {
  /** A knock moves the scene by at most this share of the longer side; more is a new view. */
  private static final double REACH = 0.05;

  /** Turns that the search tries, up to 3°; refining covers what lies between. */
  private static final float[] ANGLES = {0, -0.025f, 0.025f, -0.05f, 0.05f};

  /** Less than this, in pixels of the fine template, would cost more sharpness than it mends. */
  private static final double LEAST_MOTION = 0.2;

  /** A covered, dark or overgrown frame matches nowhere better than this. */
  private static final double LEAST_MATCH = 0.25;

  /** A frame that matches this well needs no search. */
  private static final double GOOD_MATCH = 0.6;

  private static final int FINE_SIDE = 280;
  private static final int MOST_FRAMES = 11;

  private final Plane reference;
  private final RegionOfInterest roi;
  private final Template fine;
  private final Template coarse;

  /** Registers against the usual log intensity of a view. */
  public Registration(Plane reference, RegionOfInterest roi) {
    this.reference = reference;
    this.roi = roi;
    int step = Math.max(1, Math.round((float) Math.max(roi.width(), roi.height()) / FINE_SIDE));
    List<Template> both = Parallel.map(2, k -> new Template(reference, roi, (k + 1) * step));
    fine = both.get(0);
    coarse = both.get(1);
  }

  /** Registers against the position that most of the frames have. */
  static Registration of(List<Frame> frames, RegionOfInterest roi) {
    List<Frame> sample = Windows.sample(frames, MOST_FRAMES);
    int count = sample.size();
    List<Plane> lumas = Parallel.map(count, k -> levelled(sample.get(k), roi));
    // A median across two positions would show both, so one typical frame settles which is meant.
    var blend = new Registration(Quantiles.overFrames(lumas, 0.5), roi);
    List<Plane> details =
        Workbench.map(count, k -> blend.fine.detail(blend.small(lumas.get(k))).kept());
    List<Double> matches =
        Parallel.map(count, k -> blend.fine.correlation(details.get(k), RigidMotion.NONE));
    var typical = new Registration(lumas.get(matches.indexOf(Collections.max(matches))), roi);
    List<RigidMotion> motions =
        Workbench.map(count, k -> typical.fit(typical.small(lumas.get(k)), details.get(k)));
    if (motions.stream().allMatch(RigidMotion.NONE::equals)) {
      return blend;
    }
    return new Registration(
        Quantiles.overFrames(
            Parallel.map(count, k -> levelled(typical.undo(sample.get(k), motions.get(k)), roi)),
            0.5),
        roi);
  }

  public Plane reference() {
    return reference;
  }

  public RigidMotion motionOf(Frame frame) {
    return Workbench.during(
        () -> {
          Plane small = small(levelled(frame, roi));
          return fit(small, fine.detail(small));
        });
  }

  private Plane small(Plane luma) {
    return luma.shrunk(fine.step());
  }

  private RigidMotion fit(Plane small, Plane detail) {
    RigidMotion motion = fine.refine(detail, RigidMotion.NONE);
    double match = fine.correlation(detail, motion);
    if (match < GOOD_MATCH) {
      Plane rough = coarse.detail(small.shrunk(2));
      int reach = (int) Math.ceil(REACH * Math.max(rough.width(), rough.height()));
      RigidMotion found =
          fine.refine(detail, coarse.refine(rough, coarse.search(rough, reach, ANGLES)).scaled(2));
      // A horizon matches all along itself, so a distant match must be clearly better.
      if (fine.correlation(detail, found) > match + 0.05) {
        motion = found;
        match = fine.correlation(detail, found);
      }
    }
    boolean moved =
        match > LEAST_MATCH
            && motion.reach(detail.width(), detail.height()) > LEAST_MOTION
            && fine.mostTilesAgree(detail, motion);
    return moved ? motion.scaled(fine.step()) : RigidMotion.NONE;
  }

  /**
   * The frame with the scene in its usual place. What it does not show of the scene is filled with
   * the usual detail under the frame's own light, so that other frames are still judged there.
   */
  public Frame undo(Frame frame, RigidMotion motion) {
    return motion.equals(RigidMotion.NONE) ? frame : Workbench.during(() -> moved(frame, motion));
  }

  private Frame moved(Frame frame, RigidMotion motion) {
    int[] own = Contents.of(frame);
    int[] rgb = motion.warp(frame.width(), frame.height()).bicubic(own, frame.width());
    float[] seen = motion.undo(roi.weights()).values();
    float[] correction = roi.detail(reference.minus(Colour.logLuma(frame)), 6).values();
    for (int i = 0; i < rgb.length; i++) {
      if (seen[i] == 0 || !roi.counts(i)) {
        double gain = Math.exp(correction[i]);
        rgb[i] =
            Pixels.pack(
                relit(Pixels.red(own[i]), gain),
                relit(Pixels.green(own[i]), gain),
                relit(Pixels.blue(own[i]), gain));
      }
    }
    return Frame.of(frame.name(), frame.width(), frame.height(), rgb)
        .withTime(frame.time().orElse(null));
  }

  private static double relit(int level, double gain) {
    return (level + Colour.DARK_OFFSET) * gain - Colour.DARK_OFFSET;
  }

  private static Plane levelled(Frame frame, RegionOfInterest roi) {
    Plane luma = Colour.logLuma(frame);
    return luma.addInPlace(-roi.median(luma));
  }
}
