package io.github.tlisd.cli;

import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.internal.results.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;

/**
 * Small cards, whose every third photo is empty. Photos 0 to 5 are one visit, and the others an
 * hour apart.
 */
final class Cards {
  static final int PHOTOS = 12;

  private Cards() {}

  static String name(int photo) {
    return String.format(
        Locale.ROOT, "20240501_%02d00%d0.jpg", Math.max(5, photo), photo < 6 ? photo : 0);
  }

  /** Replaces the photos of that name. Each seed is another camera. */
  static Path write(Path card, long seed) throws IOException {
    Path scene = Files.createTempDirectory("scene");
    Path photos = new DemoScene(160, 120, seed).write(PHOTOS, scene);
    Files.createDirectories(card);
    for (int k = 0; k < PHOTOS; k++) {
      Files.move(
          photos.resolve(String.format(Locale.ROOT, "in%06d.jpg", k + 1)),
          card.resolve(name(k)),
          StandardCopyOption.REPLACE_EXISTING);
    }
    FileUtils.deleteDirectory(scene.toFile());
    return card;
  }

  /** A column of a table. */
  static List<String> column(Path table, String name) throws IOException {
    return Table.read(table).stream().map(row -> row.get(name)).toList();
  }

  /** Each row as "file object". */
  static List<String> verdicts(Path results) throws IOException {
    return Table.read(results.resolve("verdicts.csv")).stream()
        .map(row -> row.get("file") + " " + row.get("object"))
        .toList();
  }
}
