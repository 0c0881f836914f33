package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a window besides its frames.
 *
 * @param duration of the video that they are from, or null
 * @param otherTimes frames from other files that may show the same view, nearest first, read on
 *     demand
 */
public record WindowContext(@Nullable Duration duration, Supplier<Stream<Frame>> otherTimes) {
  public static final WindowContext UNKNOWN = new WindowContext(null, Stream::empty);
}
