package io.github.tlisd.fit;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.model.JudgeFile;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.fit.examples.ExampleCache;
import io.github.tlisd.fit.examples.Examples;
import io.github.tlisd.fit.examples.SpeckExamples;
import io.github.tlisd.fit.train.FitSettings;
import io.github.tlisd.fit.train.SpeckTraining;
import io.github.tlisd.fit.train.Training;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Fits and writes some judges from one set of examples.
 *
 * @param targets one for each fold, and then perhaps one that sees all
 */
record Fitting(
    List<Source> sources,
    List<Target> targets,
    FitSettings settings,
    ExampleCache cache,
    Consumer<String> log) {
  /** A judge to write, and the cameras that it must not see. */
  record Target(Path file, Set<String> leftOut) {
    boolean takes(Source source) {
      return !leftOut.contains(source.camera());
    }
  }

  static Judge read(Path file) {
    return FileErrors.reading(file, () -> JudgeFile.parse(Files.readString(file)));
  }

  /** Specks come first, so that their examples are gone before the others fill the heap. */
  void all() {
    List<Network> specks = specks();
    List<Set<String>> folds =
        targets.stream().limit(settings.folds()).map(Target::leftOut).toList();
    List<Examples> examples = Examples.of(sources, folds, settings.planted(), cache);
    log.accept(cache.toString());
    each(
        k ->
            write(k, Training.fit(seenBy(k, examples, Examples::source), specks.get(k), settings)));
  }

  /** The other networks are those of the judges of the same names in that folder. */
  void onlySpecks(Path earlier) {
    List<Judge> judges =
        targets.stream().map(target -> read(earlier.resolve(target.file.getFileName()))).toList();
    List<Network> specks = specks();
    for (int k = 0; k < targets.size(); k++) {
      write(
          k,
          Training.withSpecks(
              judges.get(k), specks.get(k), seenBy(k, sources, own -> own), settings));
    }
  }

  private List<Network> specks() {
    List<SpeckExamples> examples = SpeckExamples.of(sources, settings.planted(), cache);
    List<Network> networks =
        each(k -> SpeckTraining.fit(seenBy(k, examples, SpeckExamples::source), settings));
    log.accept("Fitted the networks for specks");
    return networks;
  }

  private <T> List<T> seenBy(int target, List<T> all, Function<T, Source> source) {
    return all.stream().filter(own -> targets.get(target).takes(source.apply(own))).toList();
  }

  /** Folds side by side never wait for each other, as the threads of one step do. */
  private <T> List<T> each(IntFunction<T> job) {
    int folds = settings.folds();
    int threads = Math.max(1, Parallel.threads() / Math.max(1, folds));
    List<T> results =
        new ArrayList<>(
            Parallel.map(folds, fold -> Parallel.using(threads, () -> job.apply(fold))));
    IntStream.range(folds, targets.size()).forEach(k -> results.add(job.apply(k)));
    return results;
  }

  private Judge write(int target, String text) {
    Path file = targets.get(target).file;
    AtomicFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
    Judge judge = JudgeFile.parse(text);
    log.accept("Wrote " + file + ", the judge " + judge.hash());
    return judge;
  }
}
