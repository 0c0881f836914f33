package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import java.util.List;

/**
 * Frames that are decomposed together.
 *
 * @param overlays those of the real frames, which planted light would hide
 */
public record LabelledWindow(List<LabelledFrame> frames, Mask overlays) {
  public List<Frame> photos() {
    return frames.stream().map(LabelledFrame::frame).toList();
  }
}
