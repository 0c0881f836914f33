package io.github.tlisd.io.internal;

import java.io.IOException;

/** The cause of a refusal that is no mistake of the user's: what is to be written does not fit. */
public final class FullDisk extends IOException {
  private static final long serialVersionUID = 1L;

  public FullDisk(String message) {
    super(message);
  }
}
