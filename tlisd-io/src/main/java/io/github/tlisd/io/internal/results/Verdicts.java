package io.github.tlisd.io.internal.results;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.FileErrors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What a person decided, from verdicts.csv. It outranks the detector. */
public final class Verdicts {
  public static final Verdicts NONE = new Verdicts(Map.of());

  /** A frame of a file, or with a number of -1 all of it. */
  private record Key(String name, int number) {}

  private final Map<Key, Boolean> holdsObject;

  private Verdicts(Map<Key, Boolean> holdsObject) {
    this.holdsObject = holdsObject;
  }

  /**
   * Those of an output folder; none if it has no such file.
   *
   * @throws InvalidInputException if the file cannot be understood
   */
  public static Verdicts in(Path results) {
    Path file = results.resolve(ResultFiles.VERDICTS);
    if (!Files.exists(file)) {
      return NONE;
    }
    return FileErrors.reading(
        file,
        () -> {
          Map<Key, Boolean> all = new HashMap<>();
          for (Table.Row row :
              Files.size(file) == 0 ? List.<Table.Row>of() : Table.read(file, "file", "object")) {
            // Where two rows disagree, no animal is lost.
            row.answer("object").ifPresent(yes -> all.merge(key(row), yes, Boolean::logicalOr));
          }
          return new Verdicts(all);
        });
  }

  /** Whether that frame holds an object, if anyone said. A photo's number is -1. */
  public Optional<Boolean> of(String file, int number) {
    if (holdsObject.isEmpty()) {
      return Optional.empty();
    }
    String name = Table.nameKey(file);
    return Optional.ofNullable(
        holdsObject.getOrDefault(new Key(name, number), holdsObject.get(new Key(name, -1))));
  }

  /** The frame with its verdict, and in no event. */
  public FrameRow applyTo(FrameRecord detected) {
    return new FrameRow(detected, of(detected.file(), detected.number()).orElse(null), 0);
  }

  /** The names, in the form of {@link Table#nameKey}. */
  public SortedSet<String> names() {
    return holdsObject.keySet().stream()
        .map(Key::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A warning of the names that match no file, if there are any. */
  public static Optional<String> unknown(SortedSet<String> names) {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            names.size()
                + " of the names in "
                + ResultFiles.VERDICTS
                + " match no file, such as "
                + names.first()
                + "; write them as in "
                + ResultFiles.FRAMES);
  }

  private static Key key(Table.Row row) {
    double number = row.get("frame_number").isEmpty() ? -1 : row.number("frame_number");
    Require.that(
        !row.get("file").isEmpty(),
        "row %d names no file; fill it in, or delete the row",
        row.number());
    Require.that(
        number >= -1 && number == (int) number,
        "row %d needs a whole number under frame_number, or nothing",
        row.number());
    return new Key(Table.nameKey(row.get("file")), (int) number);
  }
}
