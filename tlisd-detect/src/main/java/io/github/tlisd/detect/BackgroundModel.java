package io.github.tlisd.detect;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.internal.live.FittedBackground;
import io.github.tlisd.detect.internal.live.ModelFile;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import java.nio.file.Path;

/**
 * A fitted background that judges each new frame of the same view as it arrives, with no new
 * decomposition. Get one from {@link MovingObjectDetector#fit}. It does not learn, so fit again
 * when the scene has changed. Immutable, and safe to share between threads.
 */
public final class BackgroundModel {
  private final FittedBackground fitted;

  BackgroundModel(FittedBackground fitted) {
    this.fitted = fitted;
  }

  /**
   * Reads a saved model.
   *
   * @throws InvalidInputException if the file is damaged, or comes from a later release
   */
  public static BackgroundModel load(Path file) {
    return new BackgroundModel(FileErrors.reading(file, () -> ModelFile.read(file)));
  }

  /** Writes the model, whole or not at all, in a versioned format. */
  public void save(Path file) {
    AtomicFiles.write(file, out -> ModelFile.write(fitted, out));
  }

  /**
   * Judges one frame. A night frame is {@code UNDECIDED} for a model of the day, and the reverse.
   *
   * @throws InvalidInputException if the frame is smaller than the model, or has another shape
   */
  public Detection detect(Frame frame) {
    return fitted.detect(frame);
  }

  @Override
  public String toString() {
    return "BackgroundModel[" + fitted + "]";
  }
}
