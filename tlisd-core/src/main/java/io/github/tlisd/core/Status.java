package io.github.tlisd.core;

import java.util.Locale;

/** What is known of one frame. Only {@link #EMPTY} says that it is safe to pass over. */
public enum Status {
  /** It holds at least one object. */
  OBJECT,
  /** It holds none. */
  EMPTY,
  /** The scene is gone: an animal at the lens, fog on it, or the camera in someone's hand. */
  WHOLE_VIEW_CHANGED,
  /** There were too few frames of this view to tell. */
  UNDECIDED,
  /** The file could not be read. */
  FAILED;

  /** The name in lower case with spaces, as the output files have it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
