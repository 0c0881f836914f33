package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Status;
import io.github.tlisd.io.Event;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Verdicts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts the frames of one neighbourhood in order, applies verdicts, and finds their events. */
record Events(List<FrameRow> rows, List<Event> events) {
  /**
   * From the records of each view.
   *
   * @param before the number of events in earlier neighbourhoods
   */
  static Events of(Map<FrameRecord, String> views, Verdicts verdicts, Duration gap, int before) {
    List<FrameRow> rows = new ArrayList<>();
    List<List<FrameReport>> events = new ArrayList<>();
    Map<String, Integer> open = new HashMap<>();
    for (FrameRecord detected : Planner.inOrder(List.copyOf(views.keySet()))) {
      String view = views.get(detected);
      FrameRow row = verdicts.applyTo(detected);
      FrameRecord frame = row.frame();
      if (frame.status() == Status.EMPTY || frame.status() == Status.FAILED) {
        // Without times, an empty frame is all that can end an event.
        if (frame.status() == Status.EMPTY && frame.time().isEmpty() && frame.seconds().isEmpty()) {
          open.remove(view);
        }
        rows.add(row);
        continue;
      }
      Integer index = open.get(view);
      if (index == null || pause(events.get(index), frame).compareTo(gap) > 0) {
        index = events.size();
        events.add(new ArrayList<>());
        open.put(view, index);
      }
      events.get(index).add(frame);
      rows.add(new FrameRow(detected, row.verdict(), before + index + 1));
    }
    return new Events(
        rows,
        IntStream.range(0, events.size())
            .mapToObj(k -> new Event(before + k + 1, events.get(k)))
            .toList());
  }

  /** Since the event's last frame that has a time; zero if that is not known. */
  private static Duration pause(List<FrameReport> event, FrameRecord next) {
    FrameReport last = event.get(event.size() - 1);
    if (last.seconds().isPresent() && next.seconds().isPresent()) {
      return Duration.ofMillis(Math.round(1e3 * (next.place() - last.seconds().getAsDouble())));
    }
    for (int k = event.size() - 1; k >= 0 && next.time().isPresent(); k--) {
      if (event.get(k).time().isPresent()) {
        return Duration.between(event.get(k).time().get(), next.time().get()).abs();
      }
    }
    return Duration.ZERO;
  }
}
