package io.github.tlisd.detect;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.pictures.Panels;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;

/** What the detector found in one frame. Not for implementing: methods may be added. */
public interface Detection {
  /** The frame. */
  Frame frame();

  /** The verdict. A frame that is not {@code EMPTY} is worth a look, even with an empty mask. */
  Status status();

  /** Why the frame is {@code UNDECIDED}; empty for any other status. */
  default Optional<String> reason() {
    return Optional.empty();
  }

  /** The pixels of the objects in {@link #boxes}, at the photo's own size. */
  Mask mask();

  /** Every box down to a confidence of 0.1, the most confident first. */
  List<Box> candidates();

  /** The scene without objects and shadows, at the working size. */
  BufferedImage background();

  /** The change of light at the working size: mid grey is none, darker is shadow. */
  BufferedImage illumination();

  /** The boxes that reach {@link Box#USUAL_CUT}, in the photo's own pixels. */
  default List<Box> boxes() {
    return candidates().stream().filter(box -> box.confidence() >= Box.USUAL_CUT).toList();
  }

  /** The highest confidence of any box, or 0. */
  default double confidence() {
    return candidates().isEmpty() ? 0 : candidates().get(0).confidence();
  }

  /** The photo with outlines, its background, its illumination and its mask, side by side. */
  default BufferedImage panel() {
    return Pixels.inBgrBytes(Panels.of(frame(), 1, mask(), background(), illumination()));
  }
}
