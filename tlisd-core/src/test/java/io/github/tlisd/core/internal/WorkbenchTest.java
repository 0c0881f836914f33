package io.github.tlisd.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkbenchTest {
  private static final int LENGTH = 5000;

  private static float[] filled(float value) {
    float[] values = Workbench.floats(LENGTH);
    Arrays.fill(values, value);
    return values;
  }

  @Test
  void theNextStepGetsTheArraysOfTheLastAndNoneThatIsInUse() {
    Workbench.during(
        () -> {
          float[] outer = filled(1);
          float[] first = Workbench.during(() -> filled(2));

          float[] zeros = Workbench.zeros(LENGTH);

          assertThat(zeros).isSameAs(first).containsOnly(0);
          assertThat(Workbench.copyOf(outer))
              .isNotSameAs(outer)
              .isNotSameAs(first)
              .isEqualTo(outer);
          assertThat(outer).containsOnly(1);
        });
  }

  @Test
  void anArrayThatOutlivesItsStepIsSpoilt() {
    assertThat(Workbench.during(() -> filled(1))[0]).isNaN();
  }

  @Test
  void afterAStepThatFailedArraysAreTheCallersOwn() {
    assertThatThrownBy(() -> Workbench.during(() -> Workbench.floats(-1)))
        .isInstanceOf(NegativeArraySizeException.class);
    float[] own = filled(1);

    Workbench.during(() -> filled(2));

    assertThat(own).containsOnly(1);
  }

  @Test
  void aLoopWithinAStepBorrowsNothingFromItWhicheverThreadRunsIt() {
    List<List<float[]>> made =
        Parallel.using(3, () -> Workbench.map(20, i -> Parallel.map(20, k -> filled(i))));

    for (int i = 0; i < made.size(); i++) {
      for (float[] values : made.get(i)) {
        assertThat(values[0]).isEqualTo(i);
      }
    }
  }

  @Test
  void aStepHoldsOnToNoHugeArray() {
    assertThat(Workbench.during(() -> Workbench.zeros(1 << 23))[0]).isZero();
  }
}
