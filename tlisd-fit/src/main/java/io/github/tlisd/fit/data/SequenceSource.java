package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** A sequence with masks. Sequences of one name show one scene. */
public record SequenceSource(LabelledSequence sequence) implements Source {
  @Override
  public String name() {
    return group() + "/" + camera();
  }

  @Override
  public String group() {
    return sequence.group();
  }

  @Override
  public String camera() {
    return sequence.name();
  }

  @Override
  public Path folder() {
    return sequence.folder().resolve("input");
  }

  @Override
  public String labelStamp() {
    Function<String, Optional<Path>> masks = sequence.labelFiles();
    return Source.checksums(sequence.folder().resolve("groundtruth")).toString()
        + MediaFiles.in(new LocalStorage(folder()), "").stream()
            .map(masks)
            .map(Optional::isPresent)
            .toList();
  }

  @Override
  public Function<Frame, LabelledFrame> labeller() {
    Function<String, Optional<Path>> masks = sequence.labelFiles();
    return frame ->
        masks
            .apply(frame.name())
            .map(file -> LabelledFrame.of(frame, Frames.readPhoto(file, Integer.MAX_VALUE)))
            .orElseGet(() -> LabelledFrame.unlabelled(frame));
  }
}
