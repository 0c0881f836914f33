package io.github.tlisd.detect.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Which photos count as one camera's. */
class CamerasTest {
  private static final int DAY = 86_400;

  @Test
  void aCameraKeepsItsNumberThroughCountedFoldersWhileItShowsItsView() {
    var card = new Card();
    assertThat(card.photo("oak/100RECNX/a.jpg", 0).cameras()).containsExactly(1);
    assertThat(card.photo("oak/101RECNX/a.jpg", DAY).cameras()).containsExactly(1);
    assertThat(card.photo("oak/2024/05-03/a.jpg", 2 * DAY).cameras()).containsExactly(1);
    assertThat(card.scene(1).photo("oak/102RECNX/a.jpg", 3 * DAY).cameras()).containsExactly(2);
  }

  @Test
  void likeViewsStayApartInNamedFoldersAndInOneFolder() {
    var card = new Card();
    assertThat(card.photo("north/a.jpg", 0).cameras()).containsExactly(1);
    assertThat(card.photo("south/a.jpg", DAY).group(0, 0, 1).photo("south/b.jpg", DAY).cameras())
        .containsExactlyInAnyOrder(2, 3);
  }
}
