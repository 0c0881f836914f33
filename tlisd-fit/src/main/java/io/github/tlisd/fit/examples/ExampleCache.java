package io.github.tlisd.fit.examples;

import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.fit.cache.CodeHash;
import io.github.tlisd.fit.cache.DiskCache;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.fit.data.PhotoSource;
import io.github.tlisd.fit.data.SequenceSource;
import io.github.tlisd.fit.data.Source;
import io.github.tlisd.fit.planting.Cutout;
import io.github.tlisd.fit.planting.FarVisits;
import io.github.tlisd.fit.planting.Lesson;
import io.github.tlisd.fit.planting.Planting;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Makes examples, and keeps two stages of each window on disk: its decomposition and its cues. A
 * changed cue reuses every decomposition, and a changed planting all that was made of real frames.
 */
public final class ExampleCache {
  /** For this many planted frames, each lesson gets a window. */
  private static final int FRAMES_TO_A_LESSON = 110;

  /** Frames of such a window, which are much alike. */
  private static final int MOST_OF_A_LESSON = 10;

  /** Specks are looked for in time-lapses, so one counts for this many other sources. */
  private static final int TIME_LAPSE = 3;

  private final String realCode =
      CodeHash.of(Source.class, "windows")
          + CodeHash.of(PhotoSource.class, "labeller")
          + CodeHash.of(SequenceSource.class, "labeller")
          + CodeHash.of(DecomposedWindow.class, "of");
  private final String plantingCode =
      CodeHash.of(Reading.class, "copy") + CodeHash.of(Planting.class, "window");
  private final String lessonCode =
      CodeHash.of(Reading.class, "copy") + CodeHash.of(Lesson.class, "window");
  private final String cueCode = CodeHash.of(Example.class, "of");

  private final String cuttingCode = CodeHash.of(Cutouts.class, "of");
  private final String speckCode =
      CodeHash.of(SpeckExample.class, "of")
          + CodeHash.of(LabelledWindow.class, "toTheHorizon")
          + CodeHash.of(LabelledWindow.class, "isTimeLapse");
  private final String visitCode = CodeHash.of(FarVisits.class, "window");
  private final DiskCache disk;
  private final AtomicInteger windows = new AtomicInteger();
  private final AtomicInteger measured = new AtomicInteger();
  private final AtomicInteger decomposed = new AtomicInteger();

  public ExampleCache(DiskCache disk) {
    this.disk = disk;
  }

  private interface Planter {
    LabelledWindow window(LabelledWindow real, List<List<Cutout>> cutouts, long seed);
  }

  /** The windows of a source, which are read only if the cache lacks something. */
  private final class Reading {
    private final Source source;
    private final String key;
    private final List<LabelledWindow> read = new ArrayList<>();

    Reading(Source source) {
      this.source = source;
      key = realCode + source.stamp();
    }

    List<LabelledWindow> windows() {
      if (read.isEmpty()) {
        read.addAll(source.windows());
      }
      return read;
    }

    int count() {
      return disk.get(key, Integer.class, () -> windows().size());
    }

    String keyOf(int window) {
      return key + " real " + window;
    }

    LabelledWindow copy(int number, Donors donors, Planter planter) {
      return planter.window(
          windows().get(number % windows().size()), donors.cutouts(), seed(number));
    }

    /** By the name, so that no other source changes it. */
    long seed(int number) {
      return ((long) source.name().hashCode() << Integer.SIZE) + number;
    }
  }

  /** The real objects of a source. */
  List<Cutout> cutouts(Source source) {
    var real = new Reading(source);
    List<Cutout> all = new ArrayList<>();
    BufferPool.during(
        () -> {
          for (int k : IntStream.range(0, real.count()).toArray()) {
            Supplier<Cutout[]> cut =
                () -> Cutouts.of(decomposition(real.keyOf(k), () -> real.windows().get(k)));
            all.addAll(List.of(disk.get(real.keyOf(k) + cuttingCode, Cutout[].class, cut)));
          }
        });
    return all;
  }

  /** With at least that many planted ones. Fewer are the first of more, and share their entries. */
  Examples examples(Source source, double weight, double planted, Donors donors) {
    var real = new Reading(source);
    int count = real.count();
    String key = real.key + plantingCode + cuttingCode + donors.stamp();
    var examples =
        new Examples(
            source, weight, new ArrayList<>(), new ArrayList<>(), new EnumMap<>(Lesson.class));
    BufferPool.during(
        () -> {
          for (int k : IntStream.range(0, count).toArray()) {
            examples.real().addAll(get(real.keyOf(k), () -> real.windows().get(k)));
          }
          // A window may give no example, so the number of copies is bounded too.
          for (int k = 0; count > 0 && k < planted && examples.planted().size() < planted; k++) {
            int copy = k;
            examples
                .planted()
                .addAll(get(key + k, () -> real.copy(copy, donors, Planting::window)));
          }
          int copies = count == 0 ? 0 : (int) Math.ceil(planted / FRAMES_TO_A_LESSON);
          for (Lesson lesson : Lesson.values()) {
            examples.lessons().put(lesson, lesson(lesson, copies, real, donors));
          }
        });
    disk.trim();
    return examples;
  }

  /** With planted ones from about that many frames. */
  SpeckExamples specks(Source source, double weight, double planted) {
    var real = new Reading(source);
    int count = real.count();
    boolean byTheClock =
        disk.get(
            real.key + speckCode,
            Boolean.class,
            () -> real.windows().stream().anyMatch(LabelledWindow::isTimeLapse));
    var examples =
        new SpeckExamples(
            source,
            byTheClock ? TIME_LAPSE * weight : weight,
            new ArrayList<>(),
            new ArrayList<>());
    IntFunction<LabelledWindow> window = k -> real.windows().get(k % count).toTheHorizon();
    for (int k : IntStream.range(0, count).toArray()) {
      examples.real().addAll(specks(real.keyOf(k), () -> window.apply(k)));
    }
    int copies = count == 0 ? 0 : (int) Math.ceil(planted / FarVisits.USUAL_FRAMES);
    for (int k : IntStream.range(0, copies).toArray()) {
      examples
          .planted()
          .addAll(
              specks(
                  real.key + visitCode + k, () -> FarVisits.window(window.apply(k), real.seed(k))));
    }
    disk.trim();
    return examples;
  }

  private List<SpeckExample> specks(String key, Supplier<LabelledWindow> window) {
    return List.of(
        disk.get(key + speckCode, SpeckExample[].class, () -> SpeckExample.of(window.get())));
  }

  private List<Example> lesson(Lesson lesson, int copies, Reading real, Donors donors) {
    String key = real.key + lessonCode + cuttingCode + donors.stamp() + lesson;
    List<Example> examples = new ArrayList<>();
    for (int k : IntStream.range(0, copies).toArray()) {
      List<Example> all = get(key + k, () -> real.copy(k, donors, lesson::window));
      examples.addAll(
          Windows.sample(
              all.stream()
                  .filter(own -> lesson != Lesson.CROWD || !own.labels().objects().isEmpty())
                  .toList(),
              MOST_OF_A_LESSON));
    }
    return examples;
  }

  private DecomposedWindow decomposition(String key, Supplier<LabelledWindow> window) {
    return disk.get(
        key,
        DecomposedWindow.class,
        () -> {
          decomposed.incrementAndGet();
          return DecomposedWindow.of(window.get());
        });
  }

  private List<Example> get(String key, Supplier<LabelledWindow> window) {
    Supplier<Example[]> measure =
        () -> {
          measured.incrementAndGet();
          return Example.of(decomposition(key, window));
        };
    windows.incrementAndGet();
    // Cached cues leave the decomposition unread, and the next change of a cue needs it.
    disk.keep(key);
    return List.of(disk.get(key + cueCode, Example[].class, measure));
  }

  /** How much the cache did not have. */
  @Override
  public String toString() {
    return "%s windows, of which %s were decomposed and %s measured"
        .formatted(windows, decomposed, measured);
  }
}
