package io.github.tlisd.detect.internal.review;

import io.github.tlisd.io.internal.results.FileNames;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.verdicts.VerdictFile;
import io.github.tlisd.io.internal.verdicts.VerdictTally;
import io.github.tlisd.io.internal.verdicts.VerdictTies;
import io.github.tlisd.io.internal.verdicts.Verdicts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The verdicts of a review. Its file may be edited by hand meanwhile, and is then read again. */
final class Marks {
  /**
   * The verdicts at one moment.
   *
   * @param revision rises with every change
   */
  record Edition(long revision, Verdicts verdicts, List<FrameRow> rows) {}

  private final Path results;
  private final List<FrameKey> keys;
  private final Set<String> names;
  private Edition edition;

  Marks(Path results, List<FrameRow> rows) {
    this.results = results;
    keys = rows.stream().map(FrameRow::key).toList();
    names = keys.stream().map(FrameKey::name).collect(Collectors.toSet());
    edition = new Edition(0, Verdicts.NONE, rows);
    read();
  }

  Set<String> names() {
    return names;
  }

  /** Of the verdicts that are about none of the frames. */
  synchronized List<String> warnings() {
    var tally = new VerdictTally(edition.verdicts);
    for (int row = 0; row < keys.size(); row++) {
      tally.add(keys.get(row), edition.rows.get(row).detected().status());
    }
    return tally.warnings();
  }

  /**
   * As the file has them.
   *
   * @throws InvalidInputException if it has been edited into something that cannot be understood
   */
  synchronized Edition current() {
    if (VerdictFile.checksumOf(results.resolve(ResultFiles.VERDICTS))
        != edition.verdicts.file().checksum()) {
      read();
    }
    return edition;
  }

  /**
   * Returns once they are on the disk.
   *
   * @param changes by row; empty to unmark
   */
  synchronized long save(Map<Integer, Optional<Boolean>> changes) {
    Edition before = current();
    List<FrameRow> rows = new ArrayList<>(before.rows);
    changes.forEach(
        (row, verdict) -> rows.set(row, rows.get(row).withVerdict(verdict.orElse(null))));
    Verdicts edited =
        before.verdicts.with(changes.keySet().stream().sorted().map(rows::get).toList());
    // Frames that shared a row with those get rows of their own.
    Verdicts verdicts =
        edited.with(
            IntStream.range(0, rows.size())
                .filter(row -> !Objects.equals(edited.of(keys.get(row)), rows.get(row).verdict()))
                .mapToObj(rows::get)
                .toList());
    edition = new Edition(before.revision + 1, verdicts.savedIn(results), rows);
    return edition.revision;
  }

  private void read() {
    var verdicts = new Verdicts(VerdictTies.read(results), new FileNames(names));
    List<FrameRow> rows =
        IntStream.range(0, keys.size())
            .mapToObj(row -> edition.rows.get(row).withVerdict(verdicts.of(keys.get(row))))
            .toList();
    edition = new Edition(edition.revision + 1, verdicts, rows);
  }
}
