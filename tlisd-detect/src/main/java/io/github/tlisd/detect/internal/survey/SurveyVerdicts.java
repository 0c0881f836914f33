package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FileNames;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.results.Table;
import io.github.tlisd.io.internal.verdicts.VerdictFile;
import io.github.tlisd.io.internal.verdicts.VerdictTies;
import io.github.tlisd.io.internal.verdicts.Verdicts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The verdicts that a survey applies. A run is never refused for what its output folder holds. */
public final class SurveyVerdicts {
  private SurveyVerdicts() {}

  /**
   * To be called before the earlier results are replaced, which say what the verdicts are about.
   */
  public static Verdicts in(Path out, SurveyInput input, Consumer<String> onWarning) {
    VerdictFile.strays(out).forEach(onWarning);
    Map<String, String> files = new HashMap<>();
    if (Files.exists(out.resolve(ResultFiles.VERDICTS))) {
      input
          .folders()
          .forEach(folder -> folder.files().forEach(file -> files.put(Table.nameKey(file), file)));
    }
    try {
      return new Verdicts(
          VerdictTies.record(out, () -> judged(out, input.storage(), files)),
          new FileNames(files.keySet()));
    } catch (InvalidInputException e) {
      onWarning.accept("No verdict was applied. " + e.getMessage());
      return Verdicts.NONE;
    }
  }

  private static Function<String, Optional<Content>> judged(
      Path out, Storage input, Map<String, String> files) {
    try {
      JudgedFiles earlier = JudgedFiles.in(out);
      var names = new FileNames(earlier.names());
      return written ->
          names.find(written).flatMap(name -> earlier.contentOf(name, input, files.get(name)));
    } catch (InvalidInputException e) {
      // Without earlier results, the verdicts are taken to be about this input.
      return name -> Optional.empty();
    }
  }
}
