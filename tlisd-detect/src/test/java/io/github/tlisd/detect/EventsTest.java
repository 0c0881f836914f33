package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Event;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.internal.results.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Events of whole surveys, of a scene whose every third frame is empty. */
class EventsTest {
  private static final LocalDateTime MIDNIGHT = LocalDateTime.of(2024, 5, 2, 0, 0);

  @TempDir Path folder;

  /** In a folder for each day. */
  private String write(Frame frame, LocalDateTime time) {
    String name =
        DateTimeFormatter.ofPattern("MMdd/uuuuMMdd_HHmmss'.png'", Locale.ROOT).format(time);
    Images.write(frame.toImage(), folder.resolve("card/" + name));
    return name;
  }

  private Survey.Summary survey() {
    return Survey.of(folder.resolve("card")).run(folder.resolve("results"));
  }

  /** Folders of fifty photos are planned apart. */
  @Test
  void aVisitAcrossMidnightIsOneEventThoughItsFoldersAreLarge() {
    List<DemoScene.Shot> shots = new DemoScene(128, 96, 1).shots(100);
    String emptyInside = "";
    for (int k = 0; k < shots.size(); k++) {
      int step = k - 50;
      String name =
          write(shots.get(k).frame(), MIDNIGHT.plusSeconds(step * (Math.abs(step) < 4 ? 5L : 600)));
      emptyInside = k == 51 ? name : emptyInside;
    }

    List<Event> events = survey().events().toList();
    Sorting.of(folder.resolve("results")).run(folder.resolve("sorted"));

    assertThat(events)
        .filteredOn(event -> event.frames().size() > 1)
        .singleElement()
        .satisfies(
            visit -> {
              assertThat(visit.first().time()).contains(MIDNIGHT.minusSeconds(15));
              assertThat(visit.last().time()).contains(MIDNIGHT.plusSeconds(15));
              assertThat(Table.read(folder.resolve("results/frames.csv")))
                  .filteredOn(row -> row.get("event").equals(Integer.toString(visit.number())))
                  .hasSameSizeAs(visit.frames());
            });
    assertThat(events).extracting(Event::number).isSorted().endsWith(events.size());
    assertThat(folder.resolve("sorted/check/" + emptyInside)).exists();
  }

  @Test
  void aMarkedFrameDoesNotDisplaceAClearerOne() throws IOException {
    List<DemoScene.Shot> shots = Scenes.shots(1, 12);
    String marked = write(shots.get(0).frame(), MIDNIGHT);
    for (int k = 1; k < shots.size(); k++) {
      write(shots.get(k).frame(), MIDNIGHT.plusSeconds(k < 3 ? k : 3600L * k));
    }
    Event before = survey().events().findFirst().orElseThrow();

    Files.writeString(folder.resolve("results/verdicts.csv"), "file,object\n" + marked + ",yes\n");
    Event after = survey().events().findFirst().orElseThrow();

    assertThat(after.frames()).hasSize(before.frames().size() + 1);
    assertThat(after.best()).isEqualTo(before.best());
  }
}
