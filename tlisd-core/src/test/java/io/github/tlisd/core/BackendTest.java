package io.github.tlisd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.internal.backend.Backend;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

class BackendTest {
  /** ND4J falls back to the CPU silently, which would make a run under -Pcuda prove nothing. */
  @Test
  void theSuiteRunsOnTheBackendThatWasAskedFor() {
    Backend.start();
    assertThat(Nd4j.getEnvironment().isCPU()).isEqualTo(!Boolean.getBoolean("tlisd.expectGpu"));
  }

  @Test
  void theKnownProblemPassesHereAndCatchesAnEmptyBackground() {
    BackendCheck.solveAll();

    assertThatThrownBy(() -> BackendCheck.solve(TensorDecomposer.trpca().lowRank(new OnlyZero())))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("got a known problem wrong");
  }

  @Test
  void withoutABackendTheErrorNamesTheDependency() throws IOException, ClassNotFoundException {
    List<URL> jars = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.contains("nd4j-native") && !entry.contains("nd4j-cuda")) {
        jars.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> type = loader.loadClass(DataType.class.getName());
      Class<?> tensor = loader.loadClass(Tensor.class.getName());
      assertThatThrownBy(
              () ->
                  tensor
                      .getMethod("zeros", type, int.class, int.class, int.class)
                      .invoke(null, type.getField("FLOAT").get(null), 1, 1, 1))
          .cause()
          .hasMessageContaining("io.github.tlisd:tlisd-backend-cpu");
    }
  }
}
