package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.Detection;
import io.github.tlisd.detect.internal.pictures.CloseUp;
import io.github.tlisd.detect.internal.pictures.Upsampling;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Detection}, holding its mask and pictures at the size they were judged at, until larger
 * ones are asked for.
 *
 * @param specks those of the candidates that are a few pixels across, most confident first
 */
public record FrameDetection(
    Frame frame,
    Status status,
    @Nullable String doubt,
    Mask judgedMask,
    List<Box> candidates,
    Supplier<BufferedImage> judgedBackground,
    Supplier<BufferedImage> judgedIllumination,
    List<FoundSpeck> specks)
    implements Detection {

  /** A changed view is as worth a look as a plain object. */
  private static final double CHANGED_VIEW_CONFIDENCE = 0.9;

  public static FrameDetection undecided(Frame frame, String reason) {
    return new FrameDetection(
        frame,
        Status.UNDECIDED,
        reason,
        Mask.empty(frame.width(), frame.height()),
        List.of(),
        frame::toImage,
        () -> grey(frame),
        List.of());
  }

  private static BufferedImage grey(Frame frame) {
    int[] rgb = new int[frame.width() * frame.height()];
    Arrays.fill(rgb, 0x808080);
    return Pixels.image(rgb, frame.width(), frame.height());
  }

  /** Reads mask and status off the confidence of each pixel. */
  public static FrameDetection of(
      Frame frame,
      Plane confidences,
      List<Box> found,
      OcclusionDetector.State state,
      Supplier<BufferedImage> background,
      Supplier<BufferedImage> illumination) {
    BitMask sure = BitMask.above(confidences, Math.nextDown((float) Box.USUAL_CUT));
    List<Box> boxes = new ArrayList<>(found);
    Mask mask = sure.toMask();
    boolean changed =
        state == OcclusionDetector.State.BLOCKED
            || (state == OcclusionDetector.State.VEILED && mask.isEmpty())
            || 2L * mask.area() > sure.bits().length;
    if (changed) {
      boxes.add(new Box(0, 0, frame.photoWidth(), frame.photoHeight(), CHANGED_VIEW_CONFIDENCE));
    }
    boxes.sort(Comparator.comparingDouble(box -> -box.confidence()));
    Status status =
        changed ? Status.WHOLE_VIEW_CHANGED : mask.isEmpty() ? Status.EMPTY : Status.OBJECT;
    return new FrameDetection(
        frame, status, null, mask, List.copyOf(boxes), background, illumination, List.of());
  }

  /** The same with its pictures drawn, so that it needs no plane and no tensor any more. */
  public FrameDetection drawn() {
    BufferedImage background = judgedBackground.get();
    BufferedImage light = judgedIllumination.get();
    return new FrameDetection(
        frame, status, doubt, judgedMask, candidates, () -> background, () -> light, specks);
  }

  /** The same with those specks too. */
  public FrameDetection with(List<FoundSpeck> all) {
    List<FoundSpeck> found = FoundSpeck.beside(boxes(), specks, all);
    List<Box> boxes =
        Stream.concat(candidates.stream(), found.stream().map(FoundSpeck::box))
            .distinct()
            .sorted(Comparator.comparingDouble(box -> -box.confidence()))
            .toList();
    var added =
        new FrameDetection(
            frame, status, doubt, judgedMask, boxes, judgedBackground, judgedIllumination, found);
    return boxes().isEmpty() && !added.boxes().isEmpty()
        ? added.as(frame, Status.OBJECT, null)
        : added;
  }

  /** The same, unless it found nothing, which the frames were too few to prove. */
  public FrameDetection doubtingEmpty(String reason) {
    return status == Status.EMPTY ? as(frame, Status.UNDECIDED, reason) : this;
  }

  /** The same, unless it is empty and came close to holding an object. */
  public FrameDetection doubtingNearMiss() {
    return candidates.stream().anyMatch(box -> box.confidence() >= Confidence.DOUBTFUL)
        ? doubtingEmpty("something may be there, but it is too faint to call an object")
        : this;
  }

  /** The same findings, for another frame that looks the same. */
  public FrameDetection showing(Frame other) {
    return as(other, status, doubt);
  }

  private FrameDetection as(Frame photo, Status verdict, @Nullable String why) {
    return new FrameDetection(
        photo, verdict, why, judgedMask, candidates, judgedBackground, judgedIllumination, specks);
  }

  @Override
  public Optional<String> reason() {
    return Optional.ofNullable(doubt);
  }

  @Override
  public Mask mask() {
    return mask(frame.photoWidth(), frame.photoHeight());
  }

  /** At any size. */
  public Mask mask(int width, int height) {
    Mask judged = judgedMask.resized(width, height);
    if (sureSpecks().isEmpty()) {
      return judged;
    }
    Mask mask = Mask.empty(width, height);
    Contents.of(mask).or(Contents.of(judged));
    sureSpecks().forEach(speck -> speck.paintInto(Contents.of(mask), new Dimension(width, height)));
    return mask;
  }

  private List<FoundSpeck> sureSpecks() {
    return specks.stream().filter(FoundSpeck::isSure).toList();
  }

  @Override
  public BufferedImage background() {
    return isOfWorkingSize()
        ? judgedBackground.get()
        : Upsampling.background(
            judgedBackground.get(),
            CloseUp.erased(frame, sureSpecks().stream().map(FoundSpeck::closeUp).toList()),
            judgedMask);
  }

  @Override
  public BufferedImage illumination() {
    return isOfWorkingSize()
        ? judgedIllumination.get()
        : Upsampling.picture(judgedIllumination.get(), frame);
  }

  private boolean isOfWorkingSize() {
    return judgedMask.width() == frame.width() && judgedMask.height() == frame.height();
  }

  @Override
  public String toString() {
    String found = doubt == null ? ", " + boxes() : " (" + doubt + ")";
    return "Detection[" + frame.name() + ": " + status.label() + found + "]";
  }
}
