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
 * @param shifts for each frame, how far it was off
 * @param frames with those shifts undone
 * @param unseen the pixels that, in some aligned frame, show an overlay or nothing at all
 */
public record AlignedWindow(
    BitMask overlays,
    Registration registration,
    List<Shift> shifts,
    List<Frame> frames,
    Mask unseen) {
  public static AlignedWindow of(List<Frame> photos, @Nullable Mask ignored) {
    BitMask found = Overlays.find(photos);
    BitMask overlays =
        ignored == null
            ? found
            : found.or(BitMask.of(ignored.resized(found.width(), found.height())));
    RegionOfInterest roi = RegionOfInterest.of(overlays.toMask());
    Registration registration = Registration.of(photos, roi);
    List<Shift> shifts =
        Parallel.map(
            photos.size(), j -> registration.shiftOf(Registration.detail(photos.get(j), roi)));
    BitMask unseen =
        shifts.stream()
            .distinct()
            .map(shift -> shift.unseen(overlays))
            .reduce(BitMask::or)
            .orElseThrow();
    return new AlignedWindow(
        overlays,
        registration,
        shifts,
        Parallel.map(photos.size(), j -> shifts.get(j).undo(photos.get(j))),
        unseen.toMask());
  }
}
