package io.github.tlisd.core.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.util.List;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;

class BlasThreadsTest {
  @Test
  void theWayForWindowsReachesTheCopyThatMultiplies() {
    Backend.start();
    List<Function> counts =
        Loader.getLoadedLibraries().entrySet().stream()
            .filter(library -> library.getKey().startsWith("openblas_nolapack"))
            .map(
                library ->
                    NativeLibrary.getInstance(library.getValue())
                        .getFunction("openblas_get_num_threads"))
            .toList();
    int before = counts.get(0).invokeInt(new Object[0]);
    try {
      BlasThreads.setInEveryCopy(before + 1);
      assertThat(counts).allMatch(count -> count.invokeInt(new Object[0]) == before + 1);
    } finally {
      BlasThreads.setInEveryCopy(before);
    }
  }
}
