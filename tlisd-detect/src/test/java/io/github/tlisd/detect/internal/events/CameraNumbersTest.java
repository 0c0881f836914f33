package io.github.tlisd.detect.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Which photos count as one camera's. */
class CameraNumbersTest {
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
  void likeViewsStayApartInNamedFolders() {
    var card = new Card();
    assertThat(card.photo("north/a.jpg", 0).cameras()).containsExactly(1);
    assertThat(card.photo("south/a.jpg", DAY).cameras()).containsExactly(2);
  }

  private static Card withTwoLikeViews(Card card, String folder, int start) {
    for (int k = 0; k < 4; k++) {
      card.serial("H" + k % 2).scene(1, 8 * (k % 2)).photo(folder + "/" + k + ".jpg", start + k);
    }
    return card;
  }

  @Test
  void twoCamerasOfLikeViewsKeepTheirNumbersAndEventsInTheNextFolder() {
    var numbered = new Card();
    withTwoLikeViews(numbered, "100RECNX", 0).cameras();
    assertThat(withTwoLikeViews(numbered, "101RECNX", 10).cameras()).containsExactly(1, 2, 1, 2);

    var followed = new Card();
    withTwoLikeViews(followed, "100RECNX", 0).events();
    assertThat(withTwoLikeViews(followed, "101RECNX", 10).events()).containsExactly(1, 2, 1, 2);
  }
}
