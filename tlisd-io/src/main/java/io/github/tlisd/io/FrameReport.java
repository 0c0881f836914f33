package io.github.tlisd.io;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Status;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What a survey found in one photo or video frame: a row of frames.csv, with its boxes. */
public interface FrameReport {
  /** The file's path from the input folder, with forward slashes. */
  String file();

  /** The frame's number from 0, if the file is a video. */
  OptionalInt frameNumber();

  /** The frame's place in its video, if it is of one that says. */
  default OptionalDouble seconds() {
    return OptionalDouble.empty();
  }

  /** When the photo was taken, by the camera's clock. */
  Optional<LocalDateTime> time();

  /** The verdict. */
  Status status();

  /** Why the frame is {@code FAILED} or {@code UNDECIDED}. */
  Optional<String> failure();

  /** The width of the upright photo; 0 if it could not be read. */
  int width();

  /** The height of the upright photo; 0 if it could not be read. */
  int height();

  /** Every box down to a confidence of 0.1, the most confident first. */
  List<Box> candidates();

  /** The share of the pixels that the mask covers. */
  double foregroundShare();

  /** The boxes that reach {@link Box#USUAL_CUT}. */
  default List<Box> boxes() {
    return candidates().stream().filter(box -> box.confidence() >= Box.USUAL_CUT).toList();
  }

  /** The highest confidence of any box, or 0. */
  default double confidence() {
    return candidates().isEmpty() ? 0 : candidates().get(0).confidence();
  }
}
