package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.Neighbourhoods;
import io.github.tlisd.detect.internal.survey.Surveyor;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** A folder of photos with a labels.csv. */
public record LabelledPhotos(Path folder, List<PhotoLabel> labels) {

  public static LabelledPhotos in(Path folder, Path table) {
    List<PhotoLabel> labels = PhotoLabel.read(table);
    Require.that(
        labels.stream().anyMatch(label -> label.object() != null),
        "%s labels no photo; write yes or no under object",
        table);
    var storage = new LocalStorage(folder);
    Set<String> files =
        Folder.under(storage).stream()
            .flatMap(found -> found.files().stream())
            .collect(Collectors.toSet());
    for (PhotoLabel label : labels) {
      Require.that(
          files.contains(label.file())
              && FileFormat.of(storage, label.file()).kind() == FileFormat.Kind.PHOTO,
          "%s lists %s, which is no photo there; give each path from that folder",
          table,
          label.file());
    }
    return new LabelledPhotos(folder, labels);
  }

  /**
   * Detects as a survey would, in every folder that has a label. The detector sees none of them.
   */
  public List<FrameRecord> detect(Pipeline pipeline, DoubleConsumer onProgress) {
    var storage = new LocalStorage(folder);
    var surveyor = new Surveyor(pipeline, Frames.DEFAULT_SIZE, 1, Set.of());
    Set<String> labelled =
        labels.stream().map(label -> Storage.folderOf(label.file())).collect(Collectors.toSet());
    List<Folder> folders =
        Folder.under(storage).stream().filter(found -> labelled.contains(found.name())).toList();
    double files = folders.stream().mapToInt(found -> found.files().size()).sum();
    List<FrameRecord> records = new ArrayList<>();
    for (List<Folder> found : Neighbourhoods.of(folders)) {
      surveyor.judge(
          storage,
          found,
          results -> {
            results.forEach(result -> records.add(result.record()));
            onProgress.accept(Math.min(1, records.size() / files));
          });
    }
    return records;
  }
}
