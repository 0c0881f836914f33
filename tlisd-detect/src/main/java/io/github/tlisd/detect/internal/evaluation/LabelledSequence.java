package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.Surveyor;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Storage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder in CDnet's layout: input/, groundtruth/, and perhaps ROI.bmp and temporalROI.txt. */
public record LabelledSequence(Path folder, String group, String name) {
  public static final int OBJECT = 255;

  /** Static background and shadow; 85 (outside the region) and 170 (unknown) are not scored. */
  public static final int LIGHTEST_BACKGROUND = 50;

  private static final Pattern NUMBER = Pattern.compile("(\\d{1,18})\\D*$");

  public static List<LabelledSequence> under(Path root) {
    Require.that(
        Files.isDirectory(root),
        "%s is not a folder; name one that holds labelled sequences",
        root);
    Path top = root.toAbsolutePath().normalize();
    var storage = new LocalStorage(top);
    List<LabelledSequence> sequences = new ArrayList<>();
    for (Folder found : Folder.under(storage)) {
      Path folder = storage.path(Storage.folderOf(found.name()));
      if (Storage.lastName(found.name()).equals("groundtruth")
          && Files.isDirectory(folder.resolve("input"))) {
        sequences.add(
            new LabelledSequence(
                folder,
                LocalStorage.nameOf(Objects.requireNonNullElse(folder.getParent(), folder)),
                LocalStorage.nameOf(folder)));
      }
    }
    Require.that(
        !sequences.isEmpty(),
        "%s holds no labelled sequence; each needs the folders input and groundtruth",
        root);
    return sequences;
  }

  /** Detects as a survey would, and only then opens the labels. */
  public PixelCounts score(Pipeline pipeline) {
    var storage = new LocalStorage(folder.resolve("input"));
    var surveyor = new Surveyor(pipeline, Frames.DEFAULT_SIZE, 1, Set.of());
    var input = Folder.of(MediaFiles.in(storage, ""));

    Map<Long, Path> truths = truths();
    List<PixelCounts> tallies = new ArrayList<>();
    surveyor.judge(
        storage,
        List.of(input),
        results ->
            tallies.addAll(
                tallies(results, result -> result.record().file(), this::maskOf, truths)));
    return pooled(tallies);
  }

  /** Scores what was found in some of its frames. */
  public PixelCounts score(List<FrameDetection> found) {
    return pooled(tallies(found, own -> own.frame().name(), FrameDetection::mask, truths()));
  }

  /**
   * Scores a folder of masks that are numbered like the frames. Every labelled frame must have one.
   */
  public PixelCounts scoreMasks(Path masks) {
    var storage = new LocalStorage(masks);
    Map<Long, Path> truths = truths();
    Map<Long, String> files = new TreeMap<>();
    for (String file : MediaFiles.in(storage, "")) {
      if (truths.containsKey(number(file))
          && FileFormat.of(storage, file).kind() == FileFormat.Kind.PHOTO) {
        String other = files.put(number(file), file);
        Require.that(
            other == null,
            "%s and %s in %s have the same number; keep one mask a frame",
            other,
            file,
            masks);
      }
    }
    Optional<Long> lacking =
        truths.keySet().stream().filter(number -> !files.containsKey(number)).min(Long::compare);
    Require.that(
        lacking.isEmpty(),
        "%s has no mask for frame %d; number them as the frames, as in bin000001.png",
        masks,
        lacking.orElse(0L));
    return pooled(
        tallies(
            List.copyOf(files.values()),
            file -> file,
            file -> foreignMask(storage.path(file)),
            truths));
  }

  /** MATLAB writes true as 255 or as 1. */
  private static Mask foreignMask(Path file) {
    Frame picture = Frames.readPhoto(file, Integer.MAX_VALUE);
    int[] levels = Arrays.stream(picture.rgb()).map(Pixels::luma).toArray();
    int cut = Arrays.stream(levels).max().orElse(0) == 1 ? 0 : 127;
    return Mask.where(picture.width(), picture.height(), i -> levels[i] > cut);
  }

  private <T> List<PixelCounts> tallies(
      List<T> frames, Function<T, String> file, Function<T, Mask> mask, Map<Long, Path> truths) {
    Path roiFile = folder.resolve("ROI.bmp");
    Optional<Mask> roi =
        Files.exists(roiFile) ? Optional.of(Images.readMask(roiFile)) : Optional.empty();
    List<T> labelled =
        frames.stream().filter(frame -> truths.containsKey(number(file.apply(frame)))).toList();
    return Parallel.map(
        labelled.size(),
        i ->
            tally(
                mask.apply(labelled.get(i)),
                Objects.requireNonNull(truths.get(number(file.apply(labelled.get(i))))),
                roi));
  }

  private PixelCounts pooled(List<PixelCounts> tallies) {
    Require.that(
        !tallies.isEmpty(),
        "No frame of %s has a mask to score; their numbers must match, as in in000001.jpg and"
            + " gt000001.png",
        folder);
    return tallies.stream().reduce(PixelCounts::plus).orElseThrow();
  }

  private Mask maskOf(Surveyor.Result result) {
    FrameDetection finding = result.finding();
    if (finding == null) {
      throw new InvalidInputException(
          "Cannot score "
              + result.record().file()
              + " of "
              + folder
              + ": "
              + result.record().reason());
    }
    return finding.mask();
  }

  private static PixelCounts tally(Mask given, Path truthFile, Optional<Mask> roi) {
    Frame truth = Frames.readPhoto(truthFile, Integer.MAX_VALUE);
    // Slow methods are run on shrunk frames.
    Require.that(
        given.width() <= truth.width()
            && Math.abs((double) given.width() * truth.height() / truth.width() - given.height())
                <= 1,
        "%s is %dx%d, but its frame is %dx%d",
        truthFile,
        truth.width(),
        truth.height(),
        given.width(),
        given.height());
    Mask found = given.resized(truth.width(), truth.height());
    Mask scored = roi.map(mask -> mask.resized(found.width(), found.height())).orElse(null);
    int[] labels = truth.rgb();
    long[] counts = new long[3];
    for (int i = 0; i < labels.length; i++) {
      int label = Pixels.luma(labels[i]);
      boolean marked = found.get(i % found.width(), i / found.width());
      if (scored == null || scored.get(i % found.width(), i / found.width())) {
        counts[0] += marked && label == OBJECT ? 1 : 0;
        counts[1] += marked && label <= LIGHTEST_BACKGROUND ? 1 : 0;
        counts[2] += !marked && label == OBJECT ? 1 : 0;
      }
    }
    return new PixelCounts(counts[0], counts[1], counts[2], 1, found.isEmpty() ? 1 : 0);
  }

  /** For a file of input/, the labels to score it by, if it has any. */
  public Function<String, Optional<Path>> labelFiles() {
    Map<Long, Path> truths = truths();
    return file -> Optional.ofNullable(truths.get(number(file)));
  }

  private Map<Long, Path> truths() {
    long[] range = temporalRoi();
    var storage = new LocalStorage(folder.resolve("groundtruth"));
    Map<Long, Path> truths = new HashMap<>();
    for (String file : MediaFiles.in(storage, "")) {
      if (number(file) >= range[0]
          && number(file) <= range[1]
          && FileFormat.of(storage, file).kind() == FileFormat.Kind.PHOTO) {
        truths.put(number(file), storage.path(file));
      }
    }
    return truths;
  }

  private long[] temporalRoi() {
    Path file = folder.resolve("temporalROI.txt");
    if (!Files.exists(file)) {
      return new long[] {0, Long.MAX_VALUE};
    }
    // Dropping all but printable ASCII reads UTF-8, UTF-16 and any code page alike.
    String text =
        new String(
                FileErrors.reading(file, () -> Files.readAllBytes(file)),
                StandardCharsets.ISO_8859_1)
            .replace("\0", "")
            .replaceAll("[^!-~]+", " ")
            .strip();
    Matcher numbers = Pattern.compile("(\\d{1,9})[ ,;]+(\\d{1,9})").matcher(text);
    Require.that(
        numbers.matches() && Long.parseLong(numbers.group(1)) <= Long.parseLong(numbers.group(2)),
        "%s must hold the first and the last frame to score, as in \"470 1700\"",
        file);
    return new long[] {Long.parseLong(numbers.group(1)), Long.parseLong(numbers.group(2))};
  }

  private static long number(String file) {
    Matcher digits = NUMBER.matcher(file);
    return digits.find() ? Long.parseLong(digits.group(1)) : -1;
  }
}
