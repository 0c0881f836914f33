package io.github.tlisd.detect.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RestlessPlacesTest {
  private static final int BOUGH = 10 * 40 + 8;
  private static final int PATH = 20 * 40 + 30;

  private static CellOdds suspecting(int cell, float logOdds) {
    Plane presence = new Plane(40, 30).addInPlace(-20);
    presence.values()[cell] = logOdds;
    return new CellOdds(presence, presence, presence, logOdds);
  }

  private static RestlessPlaces after(int occasions, int suspect, float logOdds) {
    return RestlessPlaces.of(
        IntStream.range(0, occasions)
            .mapToObj(k -> RestlessPlaces.near(suspecting(BOUGH, k < suspect ? logOdds : -20)))
            .toList());
  }

  @Test
  void onlyAPlaceThatIsSuspectOnMostOfManyOccasionsCountsForLess() {
    assertThat(after(9, 6, -5).discount(suspecting(BOUGH, 1))).isBetween(2.0, 3.5);
    assertThat(after(9, 6, -5).discount(suspecting(PATH, 1))).isCloseTo(0, within(1e-3));
    assertThat(after(9, 3, -5).discount(suspecting(BOUGH, 1))).isCloseTo(0, within(1e-3));
    assertThat(after(7, 7, -5).discount(suspecting(BOUGH, 1))).isZero();
  }

  @Test
  void inRainAllOverTheViewEvenAPlaceThatItMissedCountsForLess() {
    List<Plane> showers = new ArrayList<>();
    for (int k = 0; k < 9; k++) {
      var odds = new Plane(20, 15).addInPlace(0.01f);
      Arrays.fill(odds.values(), 180, 300, 0);
      showers.add(odds);
    }

    assertThat(RestlessPlaces.of(showers).discount(suspecting(PATH, 1))).isGreaterThan(2);
  }

  @Test
  void eachPartOfAFrameHasTheDiscountOfItsOwnPlace() {
    CellOdds both = suspecting(BOUGH, 1);
    both.presence().values()[PATH] = 1;
    RestlessPlaces places = after(9, 6, -5);
    assertThat(places.discount(both, List.of(new Region.Run(10, 7, 10))))
        .isCloseTo(places.discount(suspecting(BOUGH, 1)), within(1e-3));
    assertThat(places.discount(both, List.of(new Region.Run(20, 29, 32)))).isZero();
    assertThat(places.discount(both)).isBetween(0.5, Math.log(2));
  }

  @Test
  void aPlainVisitorStillShowsWhereOthersAlwaysCome() {
    assertThat(8 - after(9, 9, 8).discount(suspecting(BOUGH, 8))).isGreaterThan(4);
  }
}
