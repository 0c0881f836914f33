package io.github.tlisd.detect;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.internal.live.FittedBackground;
import io.github.tlisd.detect.internal.live.ModelFile;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A fitted background that judges each new frame of the same view as it arrives, with no new
 * decomposition. Get one from {@link MovingObjectDetector#fit}. It follows a changing scene through
 * {@link #learn}. Immutable, and safe to share between threads.
 */
public final class BackgroundModel {
  private final FittedBackground fitted;

  /** So that learning the frame that was just judged does not judge it again. */
  private volatile @Nullable Latest latest;

  private record Latest(Frame frame, FittedBackground.Judged judged) {}

  BackgroundModel(FittedBackground fitted) {
    this.fitted = fitted;
  }

  /**
   * Reads a saved model.
   *
   * @throws InvalidInputException if the file is damaged, or comes from a later release
   */
  public static BackgroundModel load(Path file) {
    return new BackgroundModel(
        FileErrors.reading(file, () -> ModelFile.read(file, Judge.shipped())));
  }

  /** Writes the model, whole or not at all, in a versioned format. */
  public void save(Path file) {
    AtomicFiles.write(file, out -> ModelFile.write(fitted, out));
  }

  /**
   * Judges one frame. A frame of another camera is {@code UNDECIDED}, and so is a night frame for a
   * model that has only seen the day.
   *
   * @throws InvalidInputException if the frame is smaller than the model, or has another shape
   */
  public Detection detect(Frame frame) {
    FittedBackground.Judged judged = fitted.judge(frame);
    latest = new Latest(frame, judged);
    return judged.detection();
  }

  /**
   * A model that has also seen this frame, with or without objects in it. Straight after {@link
   * #detect} of the same frame, it takes about a third as long as that did. Cost and size do not
   * grow with the frames seen.
   *
   * <p>A blank frame teaches nothing, nor does one of another view, unless that view stays: after
   * 11 such frames in a row it is decomposed afresh, and the model knows both. After {@link #load},
   * that is done with the default regularizers.
   *
   * @throws InvalidInputException as {@link #detect} does
   */
  public BackgroundModel learn(Frame frame) {
    Latest known = latest;
    latest = null;
    return new BackgroundModel(
        (known != null && known.frame.equals(frame) ? known.judged : fitted.judge(frame)).learnt());
  }

  @Override
  public String toString() {
    return "BackgroundModel[" + fitted + "]";
  }
}
