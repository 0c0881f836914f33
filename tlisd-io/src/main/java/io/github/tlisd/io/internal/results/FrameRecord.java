package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Status;
import io.github.tlisd.io.FrameReport;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A {@link FrameReport} with what only the writers need.
 *
 * @param number the frame's number in a video, or -1
 * @param place its seconds into the video, or NaN
 * @param offset of its time from UTC, if the photo says
 * @param picture the name, without an ending, of the frame's mask and pictures; empty if it has
 *     none
 * @param specks the ranks of the candidates that have a close-up, in the order of their picture
 */
public record FrameRecord(
    String file,
    int number,
    double frameRate,
    double place,
    @Nullable LocalDateTime taken,
    @Nullable ZoneOffset offset,
    Status status,
    @Nullable String reason,
    int width,
    int height,
    List<Box> candidates,
    double foregroundShare,
    String picture,
    List<Integer> specks)
    implements FrameReport, Serializable {
  /** The journal of an earlier release has no specks. */
  public FrameRecord {
    specks = Objects.requireNonNullElse(specks, List.of());
  }

  public static FrameRecord failed(String file, int number, double frameRate, String reason) {
    return new FrameRecord(
        file,
        number,
        frameRate,
        Double.NaN,
        null,
        null,
        Status.FAILED,
        reason,
        0,
        0,
        List.of(),
        0,
        "",
        List.of());
  }

  @Override
  public OptionalInt frameNumber() {
    return number < 0 ? OptionalInt.empty() : OptionalInt.of(number);
  }

  @Override
  public OptionalDouble seconds() {
    return Double.isNaN(place) ? OptionalDouble.empty() : OptionalDouble.of(place);
  }

  @Override
  public Optional<LocalDateTime> time() {
    return Optional.ofNullable(taken);
  }

  @Override
  public Optional<String> failure() {
    return Optional.ofNullable(reason);
  }

  /** A box as x, y, width and height in shares of the photo, to the format's four decimals. */
  public double[] normalised(Box box) {
    long left = Math.round(1e4 * box.x() / width);
    long top = Math.round(1e4 * box.y() / height);
    long right = Math.round(1e4 * (box.x() + box.width()) / width);
    long bottom = Math.round(1e4 * (box.y() + box.height()) / height);
    return new double[] {left / 1e4, top / 1e4, (right - left) / 1e4, (bottom - top) / 1e4};
  }

  @Override
  public String toString() {
    return file
        + (number < 0 ? "" : " frame " + number)
        + ": "
        + status.label()
        + (reason == null ? " " + boxes() : " (" + reason + ")");
  }
}
