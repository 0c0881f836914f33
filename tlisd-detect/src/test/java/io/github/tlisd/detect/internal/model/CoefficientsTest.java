package io.github.tlisd.detect.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.detect.internal.cues.PixelCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.judge.CellOdds;
import org.junit.jupiter.api.Test;

class CoefficientsTest {
  @Test
  void theShippedOnesWeighTodaysCues() {
    Coefficients shipped = Coefficients.shipped();
    assertThat(shipped.cells())
        .isNotEmpty()
        .allMatch(
            cells ->
                cells.inputs().equals(PlaceHistory.INPUTS)
                    && cells.outputs().equals(CellOdds.OUTPUTS));
    assertThat(shipped.pixels().inputs()).isEqualTo(PixelCues.INPUTS);
  }

  @Test
  void theirTextReadsBackAndHasAVersion() {
    String text = Coefficients.shipped().text();
    assertThat(Coefficients.parse(text.replace("\n", "\r\n")).text()).isEqualTo(text);
    assertThatThrownBy(() -> Coefficients.parse(text.replace("tlisd-judge 1", "tlisd-judge 2")))
        .hasMessageContaining("fit them again");
  }
}
