package io.github.tlisd.io.internal.verdicts;

import io.github.tlisd.io.internal.results.FileNames;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.FrameRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a person decided about a frame. That outranks the detector. Immutable. */
public final class Verdicts {
  public static final Verdicts NONE = new Verdicts(VerdictFile.NONE, FileNames.NONE);

  private final VerdictFile file;
  private final FileNames present;
  private final Map<FrameKey, List<Verdict>> byKey;

  /** Of the files that are there now. A verdict whose name is gone follows its content. */
  public Verdicts(VerdictFile file, FileNames present) {
    this(file, present, new HashMap<>());
    for (Verdict row : file.rows()) {
      FrameKey key = row.key();
      FrameKey found =
          key.content() == null
              ? new FrameKey(present.find(key.name()).orElse(key.name()), key.number(), null)
              : present.all().contains(key.name()) ? key : nameless(key);
      byKey.computeIfAbsent(found, own -> new ArrayList<>(1)).add(row);
    }
  }

  private Verdicts(VerdictFile file, FileNames present, Map<FrameKey, List<Verdict>> byKey) {
    this.file = file;
    this.present = present;
    this.byKey = byKey;
  }

  public VerdictFile file() {
    return file;
  }

  /** The row that decides: one about that very frame before one about all of its video. */
  Optional<Verdict> deciding(FrameKey frame) {
    return strongest(rowsAbout(frame))
        .or(() -> frame.number() < 0 ? Optional.empty() : strongest(rowsAbout(frame.wholeFile())));
  }

  /** Whether the frame holds an object, or null if nobody said. */
  public @Nullable Boolean of(FrameKey frame) {
    return deciding(frame).map(Verdict::object).orElse(null);
  }

  public FrameRow applyTo(FrameRow row) {
    return row.withVerdict(byKey.isEmpty() ? null : of(row.key()));
  }

  /** Those about the frame, or about all of its video, with a verdict or without. */
  public Stream<Verdict> rowsCovering(FrameKey frame) {
    return Stream.of(frame, frame.wholeFile()).distinct().flatMap(key -> rowsAbout(key).stream());
  }

  private List<Verdict> rowsAbout(FrameKey frame) {
    List<Verdict> rows = new ArrayList<>(byKey.getOrDefault(frame, List.of()));
    if (frame.content() != null) {
      rows.addAll(byKey.getOrDefault(frame.withContent(null), List.of()));
      rows.addAll(byKey.getOrDefault(nameless(frame), List.of()));
    }
    return rows;
  }

  /**
   * With the verdicts that those frames have. Other frames lose theirs if they shared a row with
   * one of them, as the frames of a video can.
   */
  public Verdicts with(List<FrameRow> frames) {
    if (frames.isEmpty()) {
      return this;
    }
    IdentityHashMap<Verdict, Verdict> edits = new IdentityHashMap<>();
    List<Verdict> added = new ArrayList<>();
    for (FrameRow frame : frames) {
      FrameKey key = frame.key();
      List<Verdict> own = rowsAbout(key);
      own.forEach(row -> edits.put(row, row.about(frame)));
      if (frame.verdict() == null) {
        rowsAbout(key.wholeFile()).forEach(row -> edits.putIfAbsent(row, row.withdrawn()));
      } else if (own.isEmpty()) {
        added.add(Verdict.of(file.layout().blankRow()).about(frame));
      }
    }
    Stream<Verdict> edited =
        file.rows().stream()
            .flatMap(
                row ->
                    edits.containsKey(row)
                        ? Stream.of(edits.get(row))
                            .filter(edit -> edit.object() != null || edit.hasRemarks())
                        : Stream.of(row));
    return new Verdicts(file.with(Stream.concat(edited, added.stream()).toList()), present);
  }

  /** Writes verdicts.csv, all or nothing. */
  public Verdicts savedIn(Path results) {
    return new Verdicts(VerdictTies.save(file, results), present, byKey);
  }

  boolean isPresent(String name) {
    return present.find(name).isPresent();
  }

  /** Where two rows disagree, no animal is lost. */
  private static Optional<Verdict> strongest(List<Verdict> rows) {
    return rows.stream()
        .filter(row -> row.object() != null)
        .max(Comparator.comparing(row -> Boolean.TRUE.equals(row.object())));
  }

  private static FrameKey nameless(FrameKey key) {
    return new FrameKey("", key.number(), key.content());
  }
}
