package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Storage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A folder of one view, with labels.
 *
 * @param group the kind of data that it is, within which cameras are dealt to folds
 * @param camera the same for all sources that show one scene
 * @param labels those of its photos; empty for a sequence with masks
 */
public record Source(
    String group,
    String camera,
    Path root,
    String folder,
    List<PhotoLabel> labels,
    @Nullable LabelledSequence sequence) {
  /**
   * The sources in a folder with a labels.csv, in a tree of sequences, or in the folder beside a
   * table of labels that has its name.
   *
   * @param sameScene names of sequences that show the scene of another
   */
  public static List<Source> under(Path given, Map<String, String> sameScene) {
    boolean table = Files.isRegularFile(given);
    Path root =
        table
            ? given.resolveSibling(LocalStorage.nameOf(given).replaceFirst("\\.[^.]*$", ""))
            : given;
    Path labels = table ? given : root.resolve(PhotoLabel.FILE);
    if (!Files.exists(labels)) {
      return LabelledSequence.under(root).stream()
          .map(
              sequence ->
                  new Source(
                      sequence.group(),
                      sameScene.getOrDefault(sequence.name(), sequence.name()),
                      sequence.folder(),
                      "input",
                      List.of(),
                      sequence))
          .toList();
    }
    return PhotoLabel.read(labels).stream()
        .collect(
            Collectors.groupingBy(
                label -> Storage.folderOf(label.file()), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            folder ->
                new Source(
                    folder.getValue().get(0).group(),
                    folder.getValue().get(0).camera(),
                    root,
                    folder.getKey(),
                    folder.getValue(),
                    null))
        .toList();
  }

  /** Its frames, in equal windows of one view and lighting. */
  List<List<Shot>> windows() {
    List<Frame> frames = Frames.read(root.resolve(folder));
    Function<Frame, Optional<Shot>> labeller = labeller();
    List<Shot> shots =
        Parallel.map(
            frames.size(),
            j -> labeller.apply(frames.get(j)).orElseGet(() -> Shot.unlabelled(frames.get(j))));
    return Windows.views(Parallel.map(frames.size(), j -> Fingerprint.of(frames.get(j))), j -> "")
        .stream()
        .flatMap(
            view ->
                Windows.evenly(
                    view.frames(),
                    Windows.length(
                        frames.get(view.frames().get(0)).width()
                            * frames.get(view.frames().get(0)).height()))
                    .stream())
        .filter(window -> window.size() >= Pipeline.LEAST_FRAMES)
        .map(window -> window.stream().map(shots::get).toList())
        .toList();
  }

  /** The number of its files. */
  int size() {
    return MediaFiles.in(new LocalStorage(root), folder).size();
  }

  private Function<Frame, Optional<Shot>> labeller() {
    if (sequence != null) {
      Function<String, Optional<Path>> files = sequence.labelFiles();
      return frame ->
          files
              .apply(frame.name())
              .map(file -> Shot.of(frame, Frames.readPhoto(file, Integer.MAX_VALUE)));
    }
    Map<String, PhotoLabel> byName =
        labels.stream()
            .collect(Collectors.toMap(label -> Storage.lastName(label.file()), label -> label));
    return frame ->
        Optional.ofNullable(byName.get(frame.name())).map(label -> Shot.of(frame, label));
  }
}
