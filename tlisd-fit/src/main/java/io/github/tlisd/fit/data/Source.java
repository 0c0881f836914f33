package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.detect.internal.overlay.Overlays;
import io.github.tlisd.detect.internal.pipeline.Passes;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Storage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A folder of one view, with labels. */
public sealed interface Source permits PhotoSource, SequenceSource {
  /**
   * The sources in a folder with a labels.csv, in a tree of sequences, or in the folder beside a
   * table of labels that has its name.
   */
  static List<Source> under(Path given) {
    Path path = given.toAbsolutePath().normalize();
    if (Files.isRegularFile(path)) {
      return PhotoSource.of(path.resolveSibling(Storage.stem(LocalStorage.nameOf(path))), path);
    }
    return Files.exists(path.resolve(PhotoLabel.FILE))
        ? PhotoSource.of(path, path.resolve(PhotoLabel.FILE))
        : LabelledSequence.under(given).stream().<Source>map(SequenceSource::new).toList();
  }

  /** The same wherever the data lies. */
  String name();

  /** The kind of data that it is, within which cameras are dealt to folds. */
  String group();

  String camera();

  /** The folder of its frames. */
  Path folder();

  /** Text that changes whenever a label does. */
  String labelStamp();

  /** Gives each of its frames what is known of it. */
  Function<Frame, LabelledFrame> labeller();

  /** The number of its files. */
  default int size() {
    return MediaFiles.in(new LocalStorage(folder()), "").size();
  }

  /** Text that changes whenever a frame or a label does. */
  default String stamp() {
    return name() + checksums(folder()) + labelStamp();
  }

  /** Its frames, in equal windows of one view and lighting. */
  default List<LabelledWindow> windows() {
    List<Frame> frames = Frames.read(folder());
    Function<Frame, LabelledFrame> labeller = labeller();
    List<LabelledWindow> windows = new ArrayList<>();
    for (List<Integer> view : Windows.views(frames.stream().map(Fingerprint::of).toList())) {
      List<Frame> own = view.stream().map(frames::get).toList();
      for (List<Frame> window :
          Windows.evenly(own, Windows.length(own.get(0).width() * own.get(0).height()))) {
        if (Passes.obstacle(window).isEmpty()) {
          windows.add(
              new LabelledWindow(
                  window.stream().map(labeller).toList(), Overlays.find(window).toMask()));
        }
      }
    }
    return windows;
  }

  /** The name and checksum of each file in a folder. */
  static List<String> checksums(Path folder) {
    var storage = new LocalStorage(folder);
    return MediaFiles.in(storage, "").stream()
        .map(
            file ->
                file
                    + " "
                    + FileErrors.reading(
                        storage.path(file), () -> MediaFiles.checksum(storage, file)))
        .toList();
  }
}
