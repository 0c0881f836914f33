package io.github.tlisd.io.internal.verdicts;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where an original goes. Of two piles that a file's frames ask for, it gets the earlier. */
public enum Pile {
  OBJECT,
  CHECK,
  EMPTY;

  public String folder() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** This one, unless a person said whether the frame holds an object. */
  public Pile under(@Nullable Boolean verdict) {
    return verdict == null ? this : verdict ? OBJECT : EMPTY;
  }

  public Pile earlierOf(Pile other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
