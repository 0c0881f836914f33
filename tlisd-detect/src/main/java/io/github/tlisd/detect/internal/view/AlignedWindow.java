package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frames of one window, made comparable.
 *
 * @param overlays what the camera burnt in, and what the user asked to ignore
 * @param motions for each frame, how far it was off
 * @param frames with those motions undone
 */
public record AlignedWindow(Mask overlays, List<RigidMotion> motions, List<Frame> frames) {
  public static AlignedWindow of(List<Frame> photos, @Nullable Mask ignored) {
    BitMask found = Overlays.find(photos);
    Mask overlays =
        (ignored == null
                ? found
                : found.or(BitMask.of(ignored.resized(found.width(), found.height()))))
            .toMask();
    Registration registration = Registration.of(photos, RegionOfInterest.of(overlays));
    List<RigidMotion> motions =
        Parallel.map(photos.size(), j -> registration.motionOf(photos.get(j)));
    return new AlignedWindow(
        overlays,
        motions,
        Parallel.map(photos.size(), j -> registration.undo(photos.get(j), motions.get(j))));
  }
}
