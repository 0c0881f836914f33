package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.internal.backend.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class TensorTest {
  @Test
  void plainArraysGoInAndComeOut() {
    double[][][] entries = {{{1, 2}, {3, 4}, {5, 6}}, {{7, 8}, {9, 10}, {11, 0.125}}};
    double[][] rows = {{1, 2, 3}, {2, 4, 6}};

    assertThat(Tensor.of(entries).get(1, 0, 1)).isEqualTo(8);
    assertThat(Tensor.of(entries).toArray()).isDeepEqualTo(entries);
    assertThat(Tensor.of(rows).toMatrix()).isDeepEqualTo(rows);
    assertThat(TensorDecomposer.completion().decompose(rows).lowRank().toMatrix()[1])
        .containsExactly(rows[1], within(1e-3));
    assertThatThrownBy(() -> Tensor.of(new double[][] {{1, 2}, {3}}))
        .hasMessageContaining("Row 1 has 1");
    assertThatThrownBy(() -> Tensor.of(entries).toMatrix()).hasMessageContaining("toArray");
  }

  @Test
  void itPrintsItsEntriesWhenSmallOrAsked() {
    assertThat(Tensor.of(new double[][] {{1, 0.125}, {-3, 4}}).toString())
        .isEqualToIgnoringWhitespace("Tensor[(2, 2, 1), DOUBLE] 1 0.1250 -3 4");
    Tensor large = Samples.gaussian(1, 100, 20, 2);
    assertThat(large).hasToString("Tensor[(100, 20, 2), DOUBLE]");
    assertThat(large.toText())
        .hasLineCount(17)
        .endsWith(String.format(Locale.ROOT, "%.4g", large.get(99, 19, 1)));
  }

  @Test
  void anArrayInAWorkspaceIsCopied() {
    Backend.start();
    var configuration = WorkspaceConfiguration.builder().initialSize(1 << 16).build();
    List<Tensor> tensors = new ArrayList<>();
    for (int value = 1; value <= 2; value++) {
      try (MemoryWorkspace workspace =
          Nd4j.getWorkspaceManager().getAndActivateWorkspace(configuration, "test")) {
        INDArray array = Nd4j.create(DataType.DOUBLE, new long[] {4, 3, 2}, 'f').assign(value);
        assertThat(array.data().getParentWorkspace()).isSameAs(workspace);
        tensors.add(Tensor.of(array));
      }
    }

    assertThat(Samples.entries(tensors.get(0))).containsOnly(1);
  }
}
