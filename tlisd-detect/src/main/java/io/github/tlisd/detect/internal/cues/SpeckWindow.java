package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.occasion.Stay;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.image.internal.WeightedBlur;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.UnaryOperator;

/** The fine detail of a window's frames against its {@link LocalBackground}. */
public final class SpeckWindow {
  /** Light seldom changes what a blur of this many pixels takes away. */
  private static final double DETAIL = 1.8;

  /** Noise is kept for cells of this side, and is the mean over a blur of that many of them. */
  private static final int CELL = 4;

  private static final double NEARBY = 2.5;

  /** About what rounding to whole grey levels leaves. */
  static final float LEAST_NOISE = 7e-4f;

  /** A change of over this many times the noise is a visit, and no sign of a restless pixel. */
  private static final float MOST_RESTLESS = 4;

  /** A change that the neighbouring frames share is measured less exactly. */
  private static final float LASTING = 0.9f;

  /** The blur that a lens gives a point, in pixels; and by what factor it lowers the noise. */
  private static final double SHARPEST = 0.45;

  private static final float BLURRED_NOISE = 1.3f;

  /** Added to a pixel's mean unrest, which over few frames can be near zero by chance. */
  private static final float LEAST_RESTLESS = 0.4f;

  /** Frames that say what is usual for a pixel. */
  private static final int SAMPLE = 31;

  final List<Frame> frames;
  final RegionOfInterest roi;
  final List<Plane> details;
  final List<Stay> stays;
  final LocalBackground background;

  /** For each frame and cell, the mean size of its detail, and of its two kinds of change. */
  final List<Plane> textures;

  final List<Plane> noises;
  final List<Plane> lastingNoises;

  /** For each pixel, the sum of its {@link #unrest} over the frames. */
  final Plane restlessness;

  /** For each pixel, the factor on its peaks: a little less where it is restless. */
  private final Plane calm;

  /** For each pixel, in units of a frame's texture: its median detail, and its usual range. */
  final Plane usual;

  final Plane darkest;
  final Plane brightest;

  /** Of aligned frames, which {@link #fits} allows. */
  public SpeckWindow(List<Frame> frames, RegionOfInterest roi) {
    this.frames = frames;
    this.roi = roi;
    int count = frames.size();
    details = Parallel.map(count, j -> roi.detail(Colour.logLuma(frames.get(j)), DETAIL));
    Occasions occasions = Occasions.of(frames, roi);
    stays = Stay.of(frames, occasions);
    background = new LocalBackground(details, stays);
    var nearby = new WeightedBlur(roi.weights().shrunk(CELL), NEARBY);
    UnaryOperator<Plane> size =
        plane -> nearby.of(plane.copy().absInPlace().shrunk(CELL)).addInPlace(LEAST_NOISE);
    textures = Parallel.map(count, j -> size.apply(details.get(j)));
    noises = Parallel.map(count, j -> size.apply(background.sudden(j)));
    lastingNoises = Parallel.map(count, j -> size.apply(background.lasting(j)));
    restlessness = roi.weights().blank();
    for (int j = 0; j < count; j++) {
      restlessness.addInPlace(1, unrest(j, whole()));
    }
    calm =
        restlessness
            .blank()
            .addInPlace(BLURRED_NOISE)
            .divideInPlace(
                restlessness
                    .times(1f / count)
                    .addInPlace(LEAST_RESTLESS)
                    .sqrtInPlace()
                    .sqrtInPlace());
    List<Integer> middles = occasions.middles();
    int sample = Math.min(SAMPLE, middles.size());
    List<Plane> shapes =
        Parallel.map(
            sample,
            k -> {
              int j = middles.get(k * middles.size() / sample);
              return details.get(j).copy().divideInPlace(spread(textures.get(j), whole()));
            });
    usual = Quantiles.overFrames(shapes, 0.5);
    darkest = Quantiles.overFrames(shapes, 0.15);
    brightest = Quantiles.overFrames(shapes, 0.88);
  }

  /** Whether frames of that size have room for a place. */
  public static boolean fits(Frame frame) {
    return Math.min(frame.width(), frame.height()) >= Peaks.SIDE;
  }

  public List<Stay> stays() {
    return stays;
  }

  /** Those of frame j, away from the pixels that it does not show. */
  public Peaks peaks(int j, BitMask unseen) {
    Plane heights =
        heights(background.sudden(j), noises.get(j))
            .maxInPlace(
                heights(background.lasting(j), lastingNoises.get(j)).multiplyInPlace(LASTING));
    return Peaks.of(heights.multiplyInPlace(calm), unseen);
  }

  /** A square of frame j as other frames show it. Beyond the frame it is black. */
  public Frame backgroundOf(int j, Rectangle square) {
    Rectangle area = square.intersection(whole());
    var image = new BufferedImage(square.width, square.height, BufferedImage.TYPE_INT_RGB);
    int[] rgb = Contents.of(AlikeLooks.of(this, j, area).background());
    image.setRGB(area.x - square.x, area.y - square.y, area.width, area.height, rgb, 0, area.width);
    return Frame.of("", image);
  }

  private Plane heights(Plane change, Plane noise) {
    return change.blur(SHARPEST).absInPlace().divideInPlace(spread(noise, whole()));
  }

  /** How far frame j changed in an area, in units of its noise and up to a limit. */
  Plane unrest(int j, Rectangle area) {
    return background
        .sudden(j)
        .crop(area)
        .absInPlace()
        .divideInPlace(spread(noises.get(j), area))
        .multiplyInPlace(-1)
        .maxInPlace(-MOST_RESTLESS)
        .multiplyInPlace(-1);
  }

  /** The pixels of an area, from a plane of cells. */
  static Plane spread(Plane cells, Rectangle area) {
    var covering =
        new Rectangle(area.x / CELL, area.y / CELL, area.width / CELL + 1, area.height / CELL + 1);
    Rectangle part = Region.around(covering, 1, cells);
    return cells
        .crop(part)
        .enlarged(CELL, CELL * part.width, CELL * part.height)
        .crop(
            new Rectangle(area.x - CELL * part.x, area.y - CELL * part.y, area.width, area.height));
  }

  private Rectangle whole() {
    return new Rectangle(roi.width(), roi.height());
  }
}
