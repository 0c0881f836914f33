package io.github.tlisd.core.internal;

import java.util.function.Supplier;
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

  /**
   * Runs a step that loads native libraries or looks up their symbols, one such at a time.
   * JavaCPP's lookup takes two locks of glibc's loader in the reverse of the order in which a load
   * takes them.
   */
  public static synchronized <T> T alone(Supplier<T> step) {
    start();
    return step.get();
  }
}
