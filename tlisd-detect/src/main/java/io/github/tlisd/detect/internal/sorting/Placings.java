package io.github.tlisd.detect.internal.sorting;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.JudgedFiles;
import io.github.tlisd.detect.internal.survey.SurveyInput;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.Table;
import io.github.tlisd.io.internal.verdicts.Pile;
import io.github.tlisd.io.internal.verdicts.Piles;
import io.github.tlisd.io.internal.verdicts.VerdictTally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Decides the pile of each original, from the results and the verdicts. */
final class Placings {
  private final JudgedFiles judged;
  private final VerdictTally tally;
  private final Piles piles = new Piles();

  Placings(JudgedFiles judged, VerdictTally tally) {
    this.judged = judged;
    this.tally = tally;
    judged
        .rows()
        .forEach(row -> piles.add(row.key().name(), row.camera(), row.status(), row.event()));
  }

  /** Reads every file, since another card in the same slot has the same names. */
  List<Placing> of(SurveyInput input, DoubleConsumer onProgress) {
    List<Placing> placings = new ArrayList<>();
    double files = input.files();
    int done = 0;
    for (Folder folder : input.folders()) {
      for (String file : folder.files()) {
        Require.notInterrupted();
        if (judged.names().contains(Table.nameKey(file)) || input.isMedia(file)) {
          placings.add(of(input.storage(), file));
        }
        onProgress.accept(++done / files);
      }
    }
    return placings;
  }

  private Placing of(Storage input, String file) {
    Content content = Content.of(input, file).orElse(null);
    List<Integer> rows = judged.rowsOf(input, file, content);
    if (rows.isEmpty()) {
      return new Placing(file, Pile.CHECK, null);
    }
    Pile pile = Pile.EMPTY;
    for (int row : rows) {
      JudgedFiles.Row frame = judged.rows().get(row);
      Boolean verdict = tally.add(frame.key().withContent(content), frame.status());
      pile = pile.earlierOf(piles.of(row).under(verdict));
    }
    return new Placing(file, pile, judged.rows().get(rows.get(0)));
  }
}
