package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.view.SameView;
import io.github.tlisd.image.internal.Colour;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The latest frames that the model did not know, since the last that it did. */
record Strangers(List<Frame> frames) {
  static final Strangers NONE = new Strangers(List.of());

  /** The longest burst. Whatever fills the view for this many frames is its new scene. */
  private static final int NEW_VIEW = 10;

  /** After this many it is, even if they are unlike each other, as pictures of water are. */
  static final int MOST = 12;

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
    Frame latest = frames.get(frames.size() - 1);
    List<Frame> same = SameView.as(latest, frames);
    if (frames.size() < MOST) {
      return Optional.of(same).filter(view -> view.size() >= NEW_VIEW);
    }
    List<Frame> alike =
        same.size() >= MOST / 2
            ? same
            : frames.stream()
                .filter(frame -> Colour.isGrey(frame).equals(Colour.isGrey(latest)))
                .toList();
    return Optional.of(alike).filter(view -> view.size() >= MOST / 2);
  }
}
