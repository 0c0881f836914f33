package io.github.tlisd.core.internal;

/** Lends the library's own code what a public value holds, without a copy. It must only read. */
public final class Contents {
  private Contents() {}

  public static <T> T of(Holder<T> holder) {
    return holder.contents();
  }
}
