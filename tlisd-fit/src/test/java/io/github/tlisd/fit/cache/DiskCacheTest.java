package io.github.tlisd.fit.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheTest {
  @TempDir Path folder;

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void aValueIsMadeAgainOnlyIfItIsDamaged() throws IOException {
    var cache = new DiskCache(folder, Long.MAX_VALUE);
    cache.get("key", String.class, () -> "first");
    assertThat(cache.get("key", String.class, () -> "second")).isEqualTo("first");

    Path file = files().get(0);
    byte[] sound = Files.readAllBytes(file);
    for (int at = 0; at < sound.length; at++) {
      byte[] changed = sound.clone();
      changed[at] ^= 1;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(sound, at))) {
        Files.write(file, damaged);
        assertThat(cache.get("key", String.class, () -> "again"))
            .as("byte %d", at)
            .isEqualTo("again");
      }
    }
  }

  @Test
  void trimmingSparesThisRunsValuesAndOtherFiles() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    var earlier = new DiskCache(folder, 0);
    earlier.get("old", String.class, () -> "old");
    earlier.get("used", String.class, () -> "used");

    var cache = new DiskCache(folder, 0);
    cache.get("used", String.class, () -> "anew");
    cache.trim();

    assertThat(files()).hasSize(2).contains(notes);
    assertThat(cache.get("used", String.class, () -> "anew")).isEqualTo("used");
  }
}
