package io.github.tlisd.detect.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelinesTest {
  @ParameterizedTest
  @CsvSource({"0, 20, 1", "7, 20, 2", "0, 200, 2", "0, 5, 2"})
  void aVisitGoesOnInTheNextFolderIfViewAndClockDo(int scene, int second, int event) {
    Card card = new Card().photo("100/IMG_9998.JPG", 0).photo("100/IMG_9999.JPG", 10);
    card.events();

    assertThat(card.scene(scene).photo("101/IMG_0001.JPG", second).events()).containsExactly(event);
  }

  @Test
  void eachCameraFindsItsOwnFolderOfTheNextDay() {
    Card card = new Card();
    card.group(0, 0).scene(1).photo("0501/a/1.jpg", 0);
    card.group(1, 0).scene(2).photo("0501/b/1.jpg", 1);
    card.group(2, 0).scene(1).photo("0502/a/1.jpg", 10);
    card.group(3, 0).scene(2).photo("0502/b/1.jpg", 11);

    assertThat(card.events()).containsExactly(1, 2, 1, 2);
  }

  @Test
  void aSmallFolderThatIsJudgedWithAnEarlierOneStillGoesOnWithItsNeighbour() {
    Card card = new Card().photo("0501/1.jpg", 0);
    card.group(1, 0).photo("0502/1.jpg", 5000);
    card.group(0, 0).photo("0503/1.jpg", 5010);

    assertThat(card.events()).containsExactly(1, 2, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "IMG_1, IMG_2, IMG_3, IMG_4, 1",
    "wren, kite, rook, crow, 1",
    "20240501_120000_001, 20240501_120001_002, 20240501_120002_003, 20240501_120003_004, 1",
    "cam0_1, cam0_2, cam1_1, cam1_2, 2"
  })
  void unlikeViewsByDayAndNightAreOfOneCameraUnlessTheNamesPartThem(
      String first, String second, String third, String fourth, int event) {
    Card card = new Card().photo(first + ".jpg", 0).photo(second + ".jpg", 1);
    card.group(0, 1).scene(7).photo(third + ".jpg", 2).photo(fourth + ".jpg", 3);

    assertThat(card.events()).containsExactly(1, 1, event, event);
  }

  @Test
  void offsetsOrderARepeatedHour() {
    Card card = new Card().offset(2).photo("1.jpg", 600).photo("2.jpg", 3598);
    card.offset(1).photo("3.jpg", 2).photo("4.jpg", 601);

    assertThat(card.events()).containsExactly(1, 2, 2, 3);
    assertThat(card.warning()).isEmpty();
  }

  @Test
  void aClockThatRunsBackwardsEndsTheEventWithAWarning() {
    Card card =
        new Card()
            .photo("IMG_3.jpg", 2, Status.EMPTY, null)
            .photo("IMG_1.jpg", 600)
            .photo("IMG_4.jpg", 601)
            .photo("IMG_2.jpg", 3598);

    assertThat(card.events()).containsExactly(0, 1, 2, 3);
    assertThat(card.warning().orElseThrow()).contains("backwards at IMG_3.jpg");
  }

  @Test
  void aCounterThatBeginsAgainIsNoSuchClock() {
    Card card = new Card().photo("IMG_9999.jpg", 0).photo("IMG_0001.jpg", 1);

    assertThat(card.events()).containsExactly(1, 1);
    assertThat(card.warning()).isEmpty();
  }

  @Test
  void norAreNamesThatWereGivenInNoOrder() {
    List<Integer> names = new ArrayList<>(IntStream.range(0, 20).boxed().toList());
    Collections.shuffle(names, new Random(1));
    var card = new Card();
    for (int second = 0; second < names.size(); second++) {
      card.photo(names.get(second) + ".jpg", second);
    }

    assertThat(card.events()).containsOnly(1);
    assertThat(card.warning()).isEmpty();
  }
}
