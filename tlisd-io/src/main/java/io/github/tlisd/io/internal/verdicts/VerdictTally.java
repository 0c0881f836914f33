package io.github.tlisd.io.internal.verdicts;

import io.github.tlisd.core.Status;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.ResultFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts what became of the verdicts, as the frames go by. */
public final class VerdictTally {
  private final Verdicts verdicts;
  private final Set<FrameKey> met = new HashSet<>();

  /** For each verdict that decided a frame, whether the detector had said otherwise. */
  private final Map<FrameKey, Boolean> overruling = new HashMap<>();

  public VerdictTally(Verdicts verdicts) {
    this.verdicts = verdicts;
  }

  /** Counts a frame, and gives its verdict as {@link Verdicts#of} does. */
  public @Nullable Boolean add(FrameKey frame, Status detected) {
    verdicts.rowsCovering(frame).forEach(row -> met.add(row.key()));
    Verdict row = verdicts.deciding(frame).orElse(null);
    if (row == null) {
      return null;
    }
    // A video is empty if all its frames are, and holds an object if one does.
    if (Boolean.TRUE.equals(row.object())) {
      overruling.merge(row.key(), detected != Status.OBJECT, Boolean::logicalAnd);
    } else {
      overruling.merge(row.key(), detected != Status.EMPTY, Boolean::logicalOr);
    }
    return row.object();
  }

  public int applied() {
    return overruling.size();
  }

  public int overruling() {
    return Collections.frequency(overruling.values(), true);
  }

  /** The rows that are about none of the frames. */
  public List<Verdict> unmet() {
    return verdicts.file().rows().stream().filter(row -> !met.contains(row.key())).toList();
  }

  /** Of the verdicts that were not applied. */
  public List<String> warnings() {
    Set<FrameKey> files = met.stream().map(FrameKey::wholeFile).collect(Collectors.toSet());
    SortedSet<String> unknown = new TreeSet<>();
    SortedSet<String> others = new TreeSet<>();
    for (Verdict row : unmet()) {
      FrameKey key = row.key();
      if (row.object() != null && !files.contains(key.wholeFile())) {
        (verdicts.isPresent(key.name()) ? others : unknown).add(key.name());
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!unknown.isEmpty()) {
      warnings.add(
          "%s of the names in %s match no file, such as %s; write them as in %s"
              .formatted(
                  unknown.size(), ResultFiles.VERDICTS, unknown.first(), ResultFiles.FRAMES));
    }
    if (!others.isEmpty()) {
      warnings.add(
          ("Not applied: the verdicts in %s on %s of the names, such as %s, since they were given"
                  + " for other photos or frames of that name; mark these anew with review")
              .formatted(ResultFiles.VERDICTS, others.size(), others.first()));
    }
    return warnings;
  }
}
