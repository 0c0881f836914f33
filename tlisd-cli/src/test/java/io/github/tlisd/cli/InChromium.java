package io.github.tlisd.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share a browser. */
abstract class InChromium {
  static Page page;
  @TempDir static Path downloads;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    page = Page.inChromium(downloads);
  }

  @AfterAll
  static void stop() {
    if (page != null) {
      page.close();
    }
  }
}
