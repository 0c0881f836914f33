package io.github.tlisd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;

/** Tests that start from a card and its results. */
abstract class RoundTrips extends InChromium {
  Path card;
  Path results;

  @BeforeEach
  void survey() throws IOException {
    card = Cards.write(folder.resolve("card"), 1);
    results = folder.resolve("results");
    detect();
  }

  Run detect() {
    return Run.of("detect", card, "--out", results).succeeded();
  }

  Run sort() throws IOException {
    return Run.of("sort", results, "--to", Files.createTempDirectory(folder, "sorted")).succeeded();
  }
}
