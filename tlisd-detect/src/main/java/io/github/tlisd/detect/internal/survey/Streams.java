package io.github.tlisd.detect.internal.survey;

import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Lazy streams over results that do not fit in memory. */
public final class Streams {
  private Streams() {}

  public static <T> Stream<T> of(Iterator<T> values) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(values, Spliterator.ORDERED), false);
  }
}
