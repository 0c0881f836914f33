package io.github.tlisd.detect.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.detect.internal.cues.PixelCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.SpeckCues;
import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.judge.SpeckOdds;
import io.github.tlisd.detect.internal.survey.Journal;
import org.junit.jupiter.api.Test;

class JudgeTest {
  @Test
  void theShippedOnesWeighTodaysCues() {
    Judge shipped = Judge.shipped();
    assertThat(shipped.cells())
        .isNotEmpty()
        .allMatch(
            cells ->
                cells.inputs().equals(PlaceHistory.INPUTS)
                    && cells.outputs().equals(CellOdds.OUTPUTS));
    assertThat(shipped.pixels().inputs()).isEqualTo(PixelCues.INPUTS);
    assertThat(shipped.requireSpecks().inputs()).isEqualTo(SpeckCues.INPUTS);
    assertThat(shipped.requireSpecks().outputs()).isEqualTo(SpeckOdds.OUTPUTS);
  }

  @Test
  void versionThreeIsReadAndKnowsNoSpecks() {
    Judge shipped = Judge.shipped();
    String text = JudgeFile.text(shipped.cells(), shipped.pixels(), null, shipped.provenance());

    Judge third = JudgeFile.parse(text.replace("judge 4", "judge 3"));

    assertThat(third.cells()).hasSameSizeAs(shipped.cells());
    assertThatThrownBy(third::requireSpecks).hasMessageContaining("fit it again");
  }

  private static String text(Judge judge, Judge.Provenance provenance) {
    return JudgeFile.text(judge.cells(), judge.pixels(), judge.specks(), provenance);
  }

  @Test
  void itsTextReadsBackAndHasAVersion() {
    Judge shipped = Judge.shipped();
    String text = text(shipped, shipped.provenance());

    Judge again = JudgeFile.parse(text.replace("\n", "\r\n"));

    assertThat(again).isEqualTo(shipped);
    assertThat(text(again, again.provenance())).isEqualTo(text);
    assertThat(again.provenance().data()).contains("traps: 1977 frames");
    assertThat(again.provenance().cameras()).contains("CA01", "LightSwitch");
    assertThatThrownBy(() -> JudgeFile.parse(text.replace("tlisd-judge 4", "tlisd-judge 5")))
        .hasMessageContaining("fit them again");
  }

  /** Otherwise no survey would resume, and Spark could not send it. */
  @Test
  void itSerialisesTheSameEveryTime() {
    String text = text(Judge.shipped(), Judge.shipped().provenance());

    assertThat(Journal.digest(JudgeFile.parse(text)))
        .isEqualTo(Journal.digest(JudgeFile.parse(text)));
  }

  @Test
  void itsHashFollowsTheCoefficientsAlone() {
    Judge shipped = Judge.shipped();
    String text = text(shipped, shipped.provenance());
    Judge first =
        JudgeFile.parse(
            text.replace("judge 4", "judge 1").replaceAll("(?m)^(recipe|data|camera) .*", ""));

    assertThat(first.hash()).isEqualTo(shipped.hash());
    assertThat(first.provenance().cameras()).isEmpty();
    assertThat(JudgeFile.parse(text.strip() + "1").hash()).isNotEqualTo(shipped.hash());
  }
}
