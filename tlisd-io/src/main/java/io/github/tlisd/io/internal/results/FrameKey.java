package io.github.tlisd.io.internal.results;

import io.github.tlisd.io.internal.Content;
import org.jspecify.annotations.Nullable;

/**
 * How frames.csv and verdicts.csv say which frame a row is about.
 *
 * @param name in the form of {@link Table#nameKey}
 * @param number -1 for a photo, or for all of a video
 * @param content null if the row does not say
 */
public record FrameKey(String name, int number, @Nullable Content content) {
  public static final String FILE = "file";
  public static final String NUMBER = "frame_number";
  public static final String SIZE = "content_size";
  public static final String HASH = "content_hash";

  public static FrameKey of(String file, int number, @Nullable Content content) {
    return new FrameKey(Table.nameKey(file), number, content);
  }

  public static FrameKey of(Table.Row row) {
    return of(
        row.get(FILE),
        row.get(NUMBER).isEmpty() ? -1 : (int) row.number(NUMBER),
        Content.parse(row.count(SIZE), row.get(HASH)).orElse(null));
  }

  public FrameKey withContent(@Nullable Content other) {
    return new FrameKey(name, number, other);
  }

  public FrameKey wholeFile() {
    return new FrameKey(name, -1, content);
  }
}
