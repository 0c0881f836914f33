package io.github.tlisd.core.internal;

import org.bytedeco.javacpp.Pointer;

/** The bridge under ND4J, Leptonica and FFmpeg. */
public final class JavaCpp {
  private JavaCpp() {}

  /**
   * To be called before any of those is first used. A library loads under JavaCPP's lock and needs
   * {@link Pointer}, whose initialiser needs that lock; so two threads that begin at different ends
   * wait for each other for good (JavaCPP's issue 737). Here all begin at the same end.
   */
  public static void start() {
    Pointer.maxBytes();
  }
}
