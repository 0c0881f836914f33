package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.backend.Backend;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The frames that the model has not known, since the last that it did.
 *
 * @param frames the first of them
 * @param count of them all
 * @param view that those show, once there are enough
 */
record Strangers(List<Frame> frames, int count, @Nullable NewView view) {
  static final Strangers NONE = new Strangers(List.of(), 0, null);

  /** The frames on which a new view is fitted. */
  static final int KEPT = Samples.ENOUGH;

  /** One more than the longest burst. What fills the view for that long is its new scene. */
  static final int LASTING = KEPT + 3;

  Strangers with(Frame frame, Function<List<Frame>, NewView> fit) {
    if (frames.size() == KEPT) {
      return new Strangers(frames, count + 1, view);
    }
    return of(Stream.concat(frames.stream(), Stream.of(frame)).toList(), count + 1, fit);
  }

  static Strangers of(List<Frame> frames, int count, Function<List<Frame>, NewView> fit) {
    return new Strangers(frames, count, frames.size() == KEPT ? fit.apply(frames) : null);
  }

  /** Does the latest frame's share of the work, and gives the view if it has lasted. */
  @SuppressWarnings("FutureReturnValueIgnored") // a failure shows when the solver is used
  Optional<ViewModel> advance() {
    if (count == 1) {
      // A model that was loaded has not needed the solver yet, which takes seconds to start.
      Backend.prepare();
    } else if (view != null && count == LASTING - 2) {
      view.align();
    } else if (view != null && count == LASTING - 1) {
      view.decompose();
    }
    return count < LASTING ? Optional.empty() : Optional.ofNullable(view).map(NewView::measure);
  }
}
