package io.github.tlisd.detect;

/** The size at which a detector decomposes a window of frames. */
public enum SolveSize {
  /**
   * A copy of about 320 × 240 pixels, which is all that {@link MaskRule#regions} looks at. Frames
   * of 640 × 480 or more are decomposed at their working size as well.
   */
  REDUCED,

  /** The frames' own working size. */
  WORKING
}
