package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import io.github.tlisd.io.internal.AtomicFiles;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jimfs stands in for the drive: with the names of Windows, it ignores case and has no colon. */
class SortingToExfatTest {
  private static final List<String> NAMES =
      List.of("a.jpg", "A.JPG", "A.JPG.xmp", "12:30/b?.jpg", "12:30/b?.xmp", "12_30/b_.jpg");

  @TempDir Path folder;
  private Sorting sorting;

  /** No file is a photo, so all go into check/. */
  @BeforeEach
  void survey() throws IOException {
    Files.createFile(folder.resolve("trial"));
    assumeFalse(Files.exists(folder.resolve("TRIAL")), "Skipped: this drive ignores case itself");
    for (String name : NAMES) {
      AtomicFiles.write(
          folder.resolve("card").resolve(name), out -> out.write(NAMES.indexOf(name)));
    }
    Survey.of(folder.resolve("card")).run(folder.resolve("results"));
    sorting = Sorting.of(folder.resolve("results"));
  }

  /** For each copy, the name of its original. */
  private static Map<String, String> copies(Path sorted) throws IOException {
    Map<String, String> copies = new TreeMap<>();
    try (Stream<Path> files = Files.walk(sorted)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        copies.put(
            sorted.resolve("check").relativize(file).toString().replace('\\', '/'),
            NAMES.get(Files.readAllBytes(file)[0]));
      }
    }
    return copies;
  }

  @Test
  void everyFileGetsANameThatTheDriveTakesAndKeepsIt() throws IOException {
    try (FileSystem drive = Jimfs.newFileSystem(Configuration.windows())) {
      Path sorted = drive.getPath("C:\\sorted");

      assertThat(sorting.run(sorted).warnings())
          .contains(
              "Numbered, since another file has its name: check/a (2).jpg",
              "Renamed, since the drive refuses a character of its name: check/12_30/b_.jpg");
      Map<String, String> first = copies(sorted);
      assertThat(first)
          .containsAllEntriesOf(
              Map.of(
                  "A.JPG", "A.JPG",
                  "a (2).jpg", "a.jpg",
                  "12_30/b_.jpg", "12:30/b?.jpg",
                  "12_30/b_.xmp", "12:30/b?.xmp",
                  "12_30/b_ (2).jpg", "12_30/b_.jpg"));

      assertThat(sorting.run(sorted).warnings()).isEmpty();
      assertThat(copies(sorted)).isEqualTo(first);
      assertThat(drive.getPath("C:\\").resolve("sorted").getParent())
          .isDirectoryNotContaining(file -> file.toString().endsWith(".part"));
    }
  }

  @Test
  void otherDrivesKeepTheNames() throws IOException {
    assertThat(sorting.run(folder.resolve("sorted")).warnings()).isEmpty();
    assertThat(copies(folder.resolve("sorted"))).containsKeys(NAMES.toArray(String[]::new));
  }
}
