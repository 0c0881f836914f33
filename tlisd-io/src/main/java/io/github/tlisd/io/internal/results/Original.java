package io.github.tlisd.io.internal.results;

import io.github.tlisd.io.internal.Content;
import java.io.Serializable;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * The file that a frame is of.
 *
 * @param content null if it could not be read
 * @param camera the number of the camera that took it, from 1; 0 if none was looked for
 * @param timeline that of the files it can share an event with, or -1
 * @param start its time on that timeline
 */
public record Original(
    @Nullable Content content, int camera, int timeline, @Nullable LocalDateTime start)
    implements Serializable {
  public static final Original UNKNOWN = new Original(null, 0, -1, null);
}
