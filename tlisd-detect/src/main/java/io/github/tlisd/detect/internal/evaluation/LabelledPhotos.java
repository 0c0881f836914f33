package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.Neighbourhoods;
import io.github.tlisd.detect.internal.survey.Surveyor;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FileNames;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** A folder of photos with a labels.csv. */
public record LabelledPhotos(Path folder, List<PhotoLabel> labels) {

  public static LabelledPhotos in(Path folder, Path table) {
    var storage = new LocalStorage(folder);
    List<String> files =
        Folder.under(storage).stream().flatMap(found -> found.files().stream()).toList();
    Map<String, String> bySpelling = new HashMap<>();
    files.forEach(file -> bySpelling.put(Table.nameKey(file), file));
    var names = new FileNames(Set.copyOf(bySpelling.keySet()));
    files.forEach(file -> bySpelling.put(file, file));
    Map<String, PhotoLabel> labels = new LinkedHashMap<>();
    for (Table.Row row : FileErrors.reading(table, () -> Table.read(table, "file", "object"))) {
      String given = row.get("file");
      String file =
          bySpelling.getOrDefault(
              given, names.find(Table.nameKey(given)).map(bySpelling::get).orElse(""));
      Require.that(
          !file.isEmpty() && FileFormat.of(storage, file).kind() == FileFormat.Kind.PHOTO,
          "%s lists %s, which is no photo there; give each path from that folder",
          table,
          given);
      Require.that(
          !labels.containsKey(file), "%s is listed twice in %s; keep one row", given, table);
      labels.put(file, FileErrors.reading(table, () -> PhotoLabel.of(file, row)));
    }
    Require.that(
        labels.values().stream().anyMatch(label -> label.object() != null),
        "%s labels no photo; write yes or no under object",
        table);
    return new LabelledPhotos(folder, List.copyOf(labels.values()));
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
