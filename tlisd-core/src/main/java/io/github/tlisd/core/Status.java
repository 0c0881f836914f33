package io.github.tlisd.core;

import java.util.Locale;

/** What is known of one frame. Every status but {@link #EMPTY} is worth a look. */
public enum Status {
  /** It holds at least one object. */
  OBJECT,
  /** None was found, in a frame and among others that would have shown one. */
  EMPTY,
  /** The scene is gone: an animal at the lens, fog on it, or the camera in someone's hand. */
  WHOLE_VIEW_CHANGED,
  /**
   * None was found, but a faint or still one cannot be ruled out, or the frame shows too little.
   */
  UNDECIDED,
  /** The file could not be read. */
  FAILED;

  /** The name in lower case with spaces, as the output files have it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
