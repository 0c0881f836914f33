package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.view.SameView;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The latest frames that the model did not know, since the last that it did. */
record Strangers(List<Frame> frames) {
  static final Strangers NONE = new Strangers(List.of());

  /** The longest burst. Whatever fills the view for this many frames is its new scene. */
  private static final int NEW_VIEW = 10;

  /** Those, and some strays among them. */
  static final int MOST = NEW_VIEW + NEW_VIEW / 2;

  Strangers with(Frame frame) {
    return new Strangers(
        Stream.concat(frames.stream(), Stream.of(frame))
            .skip(Math.max(0, frames.size() + 1 - MOST))
            .toList());
  }

  /** Those that show the view of the latest, if it has stayed. */
  Optional<List<Frame>> newView() {
    if (frames.size() < NEW_VIEW) {
      return Optional.empty();
    }
    List<Frame> same = SameView.as(frames.get(frames.size() - 1), frames);
    return same.size() < NEW_VIEW ? Optional.empty() : Optional.of(same);
  }
}
