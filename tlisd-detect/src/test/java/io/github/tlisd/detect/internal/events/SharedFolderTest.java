package io.github.tlisd.detect.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One camera or two in a folder. A sequence has a letter a photo, a second apart: a and b are two
 * cameras, in capitals at night, and an x is an animal at a's lens.
 */
class SharedFolderTest {
  private static final String TIMED = "20240501_12%3$02d%4$02d";
  private static final String COUNTED = "IMG_%2$04d";

  private final Card card = new Card();

  /** Names are formats of a camera's own count, the count of both, the minute and the second. */
  private static String events(String sequence, String first, String second, boolean nightsUnlike) {
    var own = new Card();
    Map<Boolean, Integer> counts = new HashMap<>();
    for (int k = 0; k < sequence.length(); k++) {
      char letter = sequence.charAt(k);
      boolean ofB = Character.toLowerCase(letter) == 'b';
      boolean night = Character.isUpperCase(letter);
      int count = counts.merge(ofB, 1, Integer::sum);
      own.group(0, night ? 1 : 0)
          .scene(letter == 'x' ? 1000 + k : nightsUnlike ? letter : Character.toLowerCase(letter))
          .photo(
              String.format(Locale.ROOT, ofB ? second : first, count, k, k / 60, k % 60) + ".JPG",
              k);
    }
    return text(own.events());
  }

  private static String text(int[] numbers) {
    return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining());
  }

  private static String apart(String sequence) {
    return sequence.replaceAll("[aAx]", "1").replaceAll("[bB]", "2");
  }

  @ParameterizedTest
  @CsvSource({
    "cam0_%02d, cam1_%02d",
    "IMG_%04d, IMG_%04d (2)",
    "IMG_%04d, IMG_%04d - Copy",
    "IMG_%04d, IMG_5%03d",
    "%2$d-north, %2$d-south",
    "north_" + TIMED + ", south_" + TIMED
  })
  void namesPartTwoViewsHoweverFewPhotosOneHas(String first, String second) {
    for (String sequence :
        List.of("aaabaaa", "aabbbaa", "aaBBBaa", "aabbAABBAA", "abababxbab", "abaaBAba")) {
      assertThat(events(sequence, first, second, true)).as(sequence).isEqualTo(apart(sequence));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"aabbbaa", "aabbaabb", "abababAABB", "abababABABAB", "aBaBaBaB", "aaxabbaa"})
  void viewsThatTakeTurnsAreTwoCamerasWhateverTheirNames(String sequence) {
    assertThat(events(sequence, TIMED, TIMED, false)).isEqualTo(apart(sequence));
  }

  @ParameterizedTest
  @CsvSource({
    "aaabbb, a knock",
    "aaxxxaa, an animal at the lens",
    "aaabaaa, a single photo",
    "aaAaAAA, a camera that wavers at dusk"
  })
  void oneCameraKeepsItsEventThrough(String sequence, String cause) {
    assertThat(events(sequence, TIMED, TIMED, true)).as(cause).matches("1+");
  }

  @ParameterizedTest
  @CsvSource({"aabbbaa, 1111111", "aabbaabb, 11221122"})
  void whileTheCounterGoesOnSomethingMayCoverTheLensOnce(String sequence, String expected) {
    assertThat(events(sequence, COUNTED, COUNTED, true)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void camerasThatFaceLikeHorizonsArePartedByTheirGrain(int cameras) {
    for (int k = 0; k < 4 * cameras; k++) {
      card.scene(1, k / 2 % cameras).photo(String.format(Locale.ROOT, COUNTED, 0, k) + ".jpg", k);
    }
    assertThat(text(card.events())).isEqualTo("112233".substring(0, 2 * cameras).repeat(2));
  }

  @ParameterizedTest
  @CsvSource({"8, 11111111", "12, 112211221122"})
  void aShiftedViewIsAShakenCameraUnlessTheTwoKeepTakingTurns(int photos, String events) {
    for (int k = 0; k < photos; k++) {
      card.shifted(k / 2 % 2 * 3).photo(k + ".jpg", k);
    }
    assertThat(text(card.events())).isEqualTo(events);
  }

  @Test
  void aViewThatTheSeasonsChangeStaysWithItsCamera() {
    for (int k = 0; k < 16; k++) {
      card.scene(k / 2 % 2, k / 8).photo(k + ".jpg", k + k / 8 * 1_000_000);
    }
    assertThat(text(card.cameras())).isEqualTo("1122".repeat(4));
  }

  @ParameterizedTest
  @CsvSource({"1, 1122112222", "20000, 1122112233"})
  void aViewLikeNeitherCamerasGoesOnWithOneOnlyAtDusk(int pause, String cameras) {
    for (int k = 0; k < 8; k++) {
      card.scene(k / 2 % 2).photo(k + ".jpg", k / 6 * 3600 + k);
    }
    card.group(0, 1).scene(9).photo("8.jpg", 3607 + pause).photo("9.jpg", 3608 + pause);

    assertThat(text(card.cameras())).isEqualTo(cameras);
  }

  @Test
  void anAnimalAtTheLensGoesWithTheNearestPhotoInTime() {
    for (int k = 0; k < 8; k++) {
      card.scene(k / 2 % 2).photo(k + ".jpg", k);
    }
    card.scene(9).sharp(false).photo("8.jpg", 100).scene(0).sharp(true).photo("9.jpg", 101);

    assertThat(text(card.events())).isEqualTo("1122112211");
  }

  @Test
  void anotherModelIsAnotherCameraIfItsViewDiffers() {
    card.model("Ranger").photo("1.jpg", 0).photo("2.jpg", 1);
    card.model("Scout").scene(7).photo("3.jpg", 2);
    card.model("Ranger").scene(0).photo("4.jpg", 3).photo("5.jpg", 4).model("").photo("6.jpg", 5);

    assertThat(text(card.events())).isEqualTo("112111");
  }

  @Test
  void nightsAreNoCameraBesideAnInfraredTwilight() {
    for (int k = 0; k < 16; k++) {
      int night = k / 2 % 2;
      card.group(0, 1).scene(night).distance(100 - 90 * night).photo(k + ".jpg", 20_000 * k);
    }
    assertThat(card.cameras()).containsOnly(1);
  }

  @Test
  void fogThatComesBackIsNoCamera() {
    for (int k = 0; k < 16; k++) {
      card.scene(k / 2 % 2).sharp(k / 2 % 2 == 0).photo(k + ".jpg", 20_000 * k);
    }
    assertThat(card.cameras()).containsOnly(1);
  }

  @Test
  void aClipFollowsItsPhotoPastAnotherCamerasCopyOfTheName() {
    card.photo("IMG_0001.jpg", 0).photo("IMG_0002.jpg", 1);
    card.scene(7).photo("IMG_0001 (2).jpg", 2).photo("IMG_0002 (2).jpg", 3);
    card.video("IMG_0003 (2).mp4", null, 1, "x").video("IMG_0003.mp4", null, 1, "x");

    assertThat(text(card.events())).isEqualTo("112221");
  }

  @Test
  void aSpellOfSnowIsNoCamera() {
    for (int k = 0; k < 9; k++) {
      card.scene(k / 3 % 2).photo("frame-" + "abcdefghi".charAt(k) + ".jpg", 3600 * k);
    }
    assertThat(card.cameras()).containsOnly(1);
  }

  @Test
  void norIsALamp() {
    for (int k = 0; k < 8; k++) {
      card.scene(k / 2 % 2).level(3 + k / 2 % 2).photo(k + ".jpg", k);
    }
    assertThat(card.events()).containsOnly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Site 2024 (%d)", "%d000", "fox%2$d_%1$03d", "seq%3$04d_%2$d"})
  void oneCameraStaysOneByDayAndNightHoweverItsPhotosWereRenamed(String names) {
    for (int k = 0; k < 240; k++) {
      card.group(0, k / 60 % 2)
          .scene(k / 60 % 2)
          .photo(String.format(Locale.ROOT, names, k, k % 3, k / 3) + ".jpg", k);
    }
    assertThat(card.events()).containsOnly(1);
  }

  @Test
  void serialNumbersPartOneViewAndJoinUnlikeNames() {
    card.serial("H1").photo("IMG_1.jpg", 0).serial("H2").photo("IMG_2.jpg", 1);
    card.photo("IMG_3.jpg", 2).serial("H1").photo("IMG_4.jpg", 3);
    card.scene(7).photo("bear_1.jpg", 4).photo("bear_2.jpg", 5);

    assertThat(text(card.events())).isEqualTo("122111");
  }

  @Test
  void namesPartViewsThatAreAlikeButNotTheSame() {
    for (int k = 0; k < 24; k++) {
      card.scene(1, 9 * (k % 2)).photo("cam" + k % 2 + "_" + k / 2 + ".jpg", k);
    }
    assertThat(text(card.events())).isEqualTo("12".repeat(12));
  }
}
