package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.Detection;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Detection}, holding its mask at the working size until the full one is asked for. */
public record FrameDetection(
    Frame frame,
    Status status,
    @Nullable String doubt,
    Mask workingMask,
    List<Box> candidates,
    BufferedImage background,
    BufferedImage illumination)
    implements Detection {
  private static final double LEAST_CONFIDENCE = 0.1;

  /** A changed view is as worth a look as a plain object. */
  private static final double CHANGED_VIEW_CONFIDENCE = 0.9;

  public static FrameDetection undecided(Frame frame, String reason) {
    int[] grey = new int[frame.width() * frame.height()];
    Arrays.fill(grey, 0x808080);
    return new FrameDetection(
        frame,
        Status.UNDECIDED,
        reason,
        Mask.empty(frame.width(), frame.height()),
        List.of(),
        frame.toImage(),
        Pixels.image(grey, frame.width(), frame.height()));
  }

  /** Reads mask and boxes off the confidence of each pixel. */
  public static FrameDetection of(
      Frame frame,
      Plane confidences,
      OcclusionDetector.State state,
      BufferedImage background,
      BufferedImage illumination) {
    BitMask sure = BitMask.above(confidences, Math.nextDown((float) Box.USUAL_CUT));
    BitMask weak = BitMask.above(confidences, (float) LEAST_CONFIDENCE).and(sure.not());
    List<Box> boxes = new ArrayList<>(boxes(sure, confidences, frame));
    boxes.addAll(boxes(weak, confidences, frame));
    Mask mask = sure.toMask();
    List<Box> all = List.copyOf(boxes);
    boxes.removeIf(box -> all.stream().anyMatch(other -> isFragmentOf(box, other)));
    boolean changed =
        state != OcclusionDetector.State.SEEN || 2L * mask.area() > sure.bits().length;
    if (changed) {
      boxes.add(new Box(0, 0, frame.photoWidth(), frame.photoHeight(), CHANGED_VIEW_CONFIDENCE));
    }
    boxes.sort(Comparator.comparingDouble(box -> -box.confidence()));
    Status status =
        changed ? Status.WHOLE_VIEW_CHANGED : mask.isEmpty() ? Status.EMPTY : Status.OBJECT;
    return new FrameDetection(
        frame, status, null, mask, List.copyOf(boxes), background, illumination);
  }

  /** The same, unless it found nothing, which the frames were too few to prove. */
  public FrameDetection doubtingEmpty(String reason) {
    return status == Status.EMPTY
        ? new FrameDetection(
            frame, Status.UNDECIDED, reason, workingMask, candidates, background, illumination)
        : this;
  }

  /** One box for parts that nearly touch, such as a body and a thin leg. */
  private static List<Box> boxes(BitMask shape, Plane confidences, Frame frame) {
    List<Box> boxes = new ArrayList<>();
    for (Region near : shape.grow(Math.max(2, shape.width() / 160)).regions(true)) {
      Rectangle window = near.bounds();
      BitMask own =
          near.paintInto(new BitMask(window.width, window.height), window).and(shape.crop(window));
      List<Region> parts = own.regions(true);
      Rectangle bounds = parts.stream().map(Region::bounds).reduce(Rectangle::union).orElseThrow();
      bounds.translate(window.x, window.y);
      Plane inWindow = confidences.crop(window);
      float confidence =
          Math.min(
              1, parts.stream().map(part -> part.max(inWindow)).max(Float::compare).orElseThrow());
      boxes.add(box(bounds, Math.floor(1000.0 * confidence + 1e-4) / 1000, frame));
    }
    return boxes;
  }

  private static boolean isFragmentOf(Box box, Box other) {
    return (long) other.width() * other.height() > 10L * box.width() * box.height()
        && other.confidence() >= box.confidence()
        && new Rectangle(other.x(), other.y(), other.width(), other.height())
            .contains(box.x(), box.y(), box.width(), box.height());
  }

  private static Box box(Rectangle bounds, double confidence, Frame frame) {
    int left = (int) ((long) bounds.x * frame.photoWidth() / frame.width());
    int top = (int) ((long) bounds.y * frame.photoHeight() / frame.height());
    int right =
        Parallel.pieces((long) (bounds.x + bounds.width) * frame.photoWidth(), frame.width());
    int bottom =
        Parallel.pieces((long) (bounds.y + bounds.height) * frame.photoHeight(), frame.height());
    return new Box(left, top, right - left, bottom - top, confidence);
  }

  @Override
  public Mask mask() {
    return workingMask.resized(frame.photoWidth(), frame.photoHeight());
  }

  @Override
  public String toString() {
    return "Detection["
        + frame.name()
        + ": "
        + status.label()
        + (doubt == null ? ", " + boxes() : " (" + doubt + ")")
        + "]";
  }
}
