package io.github.tlisd.detect.internal.survey;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Lazy streams over results that do not fit in memory. */
public final class Streams {
  private Streams() {}

  public static <T> Stream<T> of(Iterator<T> values) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(values, Spliterator.ORDERED), false);
  }

  /**
   * The items of that many lists, made one at a time. The iterator of flatMap may buffer them all.
   */
  static <T> Stream<T> concat(int count, IntFunction<List<T>> list) {
    return of(
        new Iterator<>() {
          private int made;
          private Iterator<T> current = Collections.emptyIterator();

          @Override
          public boolean hasNext() {
            while (!current.hasNext() && made < count) {
              current = list.apply(made++).iterator();
            }
            return current.hasNext();
          }

          @Override
          public T next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            return current.next();
          }
        });
  }
}
