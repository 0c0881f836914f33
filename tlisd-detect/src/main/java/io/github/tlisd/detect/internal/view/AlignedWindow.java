package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.occasion.Stills;
import io.github.tlisd.detect.internal.overlay.Overlays;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.Dimension;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The frames of one window, made comparable.
 *
 * @param overlays what the camera burnt in, and what the user asked to ignore
 * @param motions for each frame, how far it was off
 * @param frames with those motions undone
 */
public record AlignedWindow(Mask overlays, List<RigidMotion> motions, List<Frame> frames) {
  /** At that size, which is the photos' own or smaller. */
  public static AlignedWindow of(List<Frame> photos, @Nullable Mask ignored, Dimension size) {
    Mask overlays = overlays(photos, ignored);
    if (size.width == overlays.width() && size.height == overlays.height()) {
      return aligned(photos, RegionOfInterest.of(overlays), motion -> motion);
    }
    return aligned(
        Parallel.map(photos.size(), j -> shrunk(photos.get(j), size)),
        RegionOfInterest.of(overlays).shrunk(size.width, size.height),
        motion -> motion);
  }

  /** At their own size, where it is known which pixels count. */
  public static AlignedWindow of(List<Frame> photos, RegionOfInterest roi) {
    return aligned(photos, roi, motion -> motion);
  }

  /**
   * At the photos' own size, and moved by whole pixels, since interpolation would smear a speck.
   */
  public static AlignedWindow sharp(List<Frame> photos, @Nullable Mask ignored) {
    RegionOfInterest roi = RegionOfInterest.of(overlays(photos, ignored));
    return aligned(photos, roi, motion -> motion.rounded(roi.width(), roi.height()));
  }

  private static Mask overlays(List<Frame> photos, @Nullable Mask ignored) {
    BitMask found = Overlays.find(photos);
    return (ignored == null
            ? found
            : found.or(BitMask.of(ignored.resized(found.width(), found.height()))))
        .toMask();
  }

  public RegionOfInterest roi() {
    return RegionOfInterest.of(overlays);
  }

  /** With one still in place of each occasion's frames. */
  public AlignedWindow stills() {
    return stills(Occasions.of(frames, roi()));
  }

  /** The same, where the occasions are known. */
  public AlignedWindow stills(Occasions occasions) {
    return new AlignedWindow(
        overlays,
        Collections.nCopies(occasions.count(), RigidMotion.NONE),
        Stills.of(frames, occasions));
  }

  private static AlignedWindow aligned(
      List<Frame> frames, RegionOfInterest roi, UnaryOperator<RigidMotion> rounding) {
    Registration registration = Registration.of(frames, roi);
    List<RigidMotion> motions =
        Parallel.map(frames.size(), j -> rounding.apply(registration.motionOf(frames.get(j))));
    return new AlignedWindow(
        roi.ignored(),
        motions,
        Parallel.map(frames.size(), j -> registration.undo(frames.get(j), motions.get(j))));
  }

  private static Frame shrunk(Frame frame, Dimension size) {
    return Frame.of(
            frame.name(),
            size.width,
            size.height,
            Pixels.shrink(
                Contents.of(frame), 1, new Dimension(frame.width(), frame.height()), size))
        .withTime(frame.time().orElse(null));
  }
}
