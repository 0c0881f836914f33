package io.github.tlisd.fit.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  @Test
  void anObjectThatLeavesNoTraceIsNeitherAskedForNorHeldAgainstTheJudge() {
    List<Plane> cues =
        Stream.generate(() -> new Plane(20, 10).addInPlace(1))
            .limit(PlaceHistory.INPUTS.size())
            .toList();
    int[] shown = {43, 44};
    int[] absorbed = {55, 56};
    byte[] cover = new byte[200];
    IntStream.of(43, 44, 55, 56).forEach(cell -> cover[cell] = 100);
    IntStream.of(shown)
        .forEach(cell -> cues.get(PlaceHistory.INPUTS.indexOf("tint")).values()[cell] = 2);
    var labels =
        new CellLabels(
            20, cover, new byte[200], List.of(shown, absorbed), new int[0], List.of(), false);

    CellLabels left = Visibility.labelsOf(new Example(PackedPlanes.ofCues(cues), labels, null));

    assertThat(left.objects()).containsExactly(shown);
    assertThat(IntStream.of(43, 55, 0).map(cell -> left.cover()[cell])).containsExactly(100, -1, 0);
  }

  @Test
  void aPlaneUnpacksFromEitherSide() {
    PackedPlanes packed =
        PackedPlanes.ofCues(List.of(new Plane(new float[] {1, 2, 3, 4, 5, 6}, 3, 2)));

    assertThat(packed.unpackInto(0, 2, 1, new float[6])).containsExactly(3, 5, 7, 9, 11, 13);
    assertThat(packed.unpackMirroredInto(0, 2, 1, new float[6]))
        .containsExactly(7, 5, 3, 13, 11, 9);
  }
}
