package io.github.tlisd.detect.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.view.Legibility;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EventNumbersTest {
  @ParameterizedTest
  @EnumSource(names = "LEGIBLE", mode = EnumSource.Mode.EXCLUDE)
  void framesThatShowTooLittleNeitherMakeNorBridgeEvents(Legibility kind) {
    Card card =
        new Card()
            .photo("1.jpg", 0)
            .photo("2.jpg", 100, Status.UNDECIDED, kind.doubt())
            .photo("3.jpg", 200)
            .photo("4.jpg", 900, Status.UNDECIDED, kind.doubt())
            .photo("5.jpg", 2000, Status.UNDECIDED, "something may be there");

    assertThat(card.events()).containsExactly(1, 0, 2, 0, 3);
  }

  @Test
  void withoutTimesAFrameThatShowsNoVisitorEndsAnEvent() {
    Card card =
        new Card()
            .photo("1.jpg", null)
            .photo("2.jpg", null, Status.FAILED, "damaged")
            .photo("3.jpg", null)
            .photo("4.jpg", null, Status.UNDECIDED, Legibility.BLACK.doubt())
            .photo("5.jpg", null)
            .photo("6.jpg", null, Status.EMPTY, null)
            .photo("7.jpg", null);

    assertThat(card.events()).containsExactly(1, 0, 1, 0, 2, 0, 3);
  }

  @Test
  void aFewSecondsEndAnEventInAVideoUnlessTheGapIsStated() {
    assertThat(new Card().video("v.mp4", 0, 1, "x..x....x").events())
        .containsExactly(1, 0, 0, 1, 0, 0, 0, 0, 2);
    assertThat(new Card(EventGap.of(Duration.ofSeconds(5))).video("v.mp4", 0, 1, "x....x").events())
        .containsExactly(1, 0, 0, 0, 0, 1);
  }

  @Test
  void framesThatAreMerelyFarApartStayOneEvent() {
    assertThat(new Card().video("v.mp4", 0, 10, "xx.x").events()).containsExactly(1, 1, 0, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "IMG_0003.AVI, , 7, 1",
    "IMG_0002.AVI, , 7, 1",
    "IMG_0003.MP4, 3, 7, 1",
    "MOV_0001.MP4, 3, 0, 1",
    "IMG_0003.MP4, 900, 0, 2"
  })
  void aClipGoesOnWithItsPhotos(String name, Integer second, int scene, int event) {
    Card card = new Card().photo("IMG_0001.JPG", 0).photo("IMG_0002.JPG", 1);

    assertThat(card.scene(scene).video(name, second, 5, "x.x").events())
        .containsExactly(1, 1, event, 0, event);
  }

  @Test
  void aClipOfAnotherViewOrOfAnUnknownMomentJoinsNoPhotos() {
    Card card = new Card().photo("IMG_0001.JPG", 0).video("MOV_0001.AVI", null, 1, "x");

    assertThat(card.scene(7).video("MOV_0002.MP4", 3, 1, "x").events()).containsExactly(1, 2, 3);
  }

  @Test
  void aClipWithoutATimeStartsWithThePhotoBeforeIt() {
    Card card =
        new Card()
            .photo("IMG_0001.JPG", 0)
            .photo("IMG_0002.JPG", 900, Status.EMPTY, null)
            .video("IMG_0003.AVI", null, 30, "xx")
            .photo("IMG_0004.JPG", 1040);

    assertThat(card.events()).containsExactly(1, 0, 2, 2, 2);
  }
}
