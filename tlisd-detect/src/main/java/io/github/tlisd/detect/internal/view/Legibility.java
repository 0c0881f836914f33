package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.overlay.Overlays;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.Arrays;

/** Whether a frame shows enough for an animal in it to be seen. */
public enum Legibility {
  LEGIBLE(""),
  BLACK("the frame is black; check the flash and the batteries"),
  BLOWN_OUT("the frame is blown out; check the exposure"),
  MOSTLY_LOST("most of the frame is too dark or too bright to show an animal"),
  FEATURELESS("the frame shows no detail; check the lens");

  /** Grey levels at and beyond which a sensor shows only noise, or nothing. */
  private static final int DARKEST = 7;

  private static final int BRIGHTEST = 250;

  /** Grey levels of detail that noise and compression leave in blocks of a blank frame. */
  private static final float LEAST_DETAIL = 1.5f;

  private static final int BLOCKS = 64;

  private final String doubt;

  Legibility(String doubt) {
    this.doubt = doubt;
  }

  public static Legibility of(Frame frame) {
    return Workbench.during(() -> measure(frame));
  }

  private static Legibility measure(Frame frame) {
    // Without the rows where banners sit, whose text is detail too.
    int top = (int) (Overlays.MARGIN * frame.height());
    Plane levels = Colour.luma(frame, frame.height() - 2 * top, y -> top + y);
    Plane blocks = levels.shrunk(Math.max(1, Math.max(frame.width(), frame.height()) / BLOCKS));
    float level = blocks.mean();
    if (Quantiles.of(blocks.detail(2).absInPlace().values(), 0.998) < LEAST_DETAIL) {
      return level < 3 * DARKEST ? BLACK : level > BRIGHTEST - DARKEST ? BLOWN_OUT : FEATURELESS;
    }
    float legible =
        BitMask.above(blocks, DARKEST).and(BitMask.above(blocks, BRIGHTEST).not()).toPlane().mean();
    return legible < 0.2 ? MOSTLY_LOST : LEGIBLE;
  }

  /** Whether it would only spoil the background of other frames. A bare wall is still a scene. */
  public boolean isBlank() {
    return this == BLACK || this == BLOWN_OUT;
  }

  /**
   * Whether that is the reason given for a frame that shows too little. Stored results hold these
   * texts, so a new wording must still know the old.
   */
  public static boolean isDoubt(String reason) {
    return Arrays.stream(values()).anyMatch(kind -> kind != LEGIBLE && kind.doubt.equals(reason));
  }

  /** Why such a frame cannot be called empty. */
  public String doubt() {
    return doubt;
  }
}
