package io.github.tlisd.detect.internal.review;

import io.github.tlisd.detect.internal.events.EventGap;
import io.github.tlisd.detect.internal.events.EventNumbers;
import io.github.tlisd.detect.internal.events.Timelines;
import io.github.tlisd.detect.internal.survey.FolderLock;
import io.github.tlisd.detect.internal.survey.Journal;
import io.github.tlisd.detect.internal.survey.OutputFolder;
import io.github.tlisd.detect.internal.survey.SurveyInput;
import io.github.tlisd.detect.internal.survey.Tables;
import io.github.tlisd.io.Event;
import io.github.tlisd.io.internal.results.FindingsFile;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Original;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the tables of finished results again, as a survey would under the new verdicts. */
final class ReviewTables {
  private final FindingsFile.Settings settings;
  private final Map<String, Timelines.Place> places = new HashMap<>();
  private final OutputFolder output;
  private final Path results;
  private final Path originals;

  ReviewTables(FindingsFile findings, FolderLock lock, Path originals) {
    this.originals = originals;
    settings = findings.settings();
    results = SurveyInput.real(lock.folder());
    output = new OutputFolder(lock.folder(), new Journal(lock));
    output.addInput(
        findings.rows().stream()
            .flatMap(row -> Stream.ofNullable(row.original().content()))
            .toList());
    for (FrameRow row : findings.rows()) {
      Original original = row.original();
      if (original.timeline() >= 0) {
        places.put(
            row.detected().file(),
            new Timelines.Place(original.camera(), original.timeline(), original.start()));
      }
    }
  }

  /** The same verdicts, with the events that follow from them. */
  Marks.Edition withEvents(Marks.Edition edition) {
    List<FrameRow> rows = edition.rows();
    int[] events =
        new EventNumbers(new EventGap(settings.eventGap(), settings.gapStated()))
            .of(rows.stream().map(FrameRow::frame).toList(), places);
    return new Marks.Edition(
        edition.revision(),
        edition.verdicts(),
        IntStream.range(0, events.length)
            .mapToObj(row -> rows.get(row).inEvent(events[row]))
            .toList());
  }

  /** Of an edition with its events. */
  void write(Marks.Edition edition) {
    List<FrameRow> rows = edition.rows();
    output.write(
        Tables.underVerdicts(
            settings, rows::stream, () -> events(rows), edition.verdicts(), results, originals));
  }

  /** Says where edited tables were moved to, if any were. */
  Optional<String> warning() {
    return output.warning();
  }

  private static Stream<Event> events(List<FrameRow> rows) {
    return rows.stream()
        .filter(row -> row.event() > 0)
        .collect(
            Collectors.groupingBy(
                FrameRow::event,
                TreeMap::new,
                Collectors.mapping(FrameRow::frame, Collectors.toList())))
        .entrySet()
        .stream()
        .map(event -> Tables.event(event.getKey(), event.getValue()));
  }
}
