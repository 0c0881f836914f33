package io.github.tlisd.core.internal;

/**
 * Lends the library's own code what a public value holds, without a copy. It writes only to a value
 * that it has just made.
 */
public final class Contents {
  private Contents() {}

  public static <T> T of(Holder<T> holder) {
    return holder.contents();
  }
}
