package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.Table;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of labels.csv.
 *
 * @param file the photo's path from the folder of that file
 * @param camera photos of one camera stay on one side of any split
 * @param object whether the photo holds one; null if unsure
 * @param box x, y, width and height of the one animal, in shares of the photo; or null
 */
public record PhotoLabel(
    String file, String camera, @Nullable Boolean object, Rectangle2D.@Nullable Double box) {
  public static final String FILE = "labels.csv";

  private static final List<String> SIDES = List.of("x", "y", "width", "height");

  /** Whether the photo surely holds an object, or surely none. */
  public boolean is(boolean answer) {
    return object != null && object == answer;
  }

  /** The first folder of its path. */
  public String group() {
    return file.contains("/") ? file.substring(0, file.indexOf('/')) : ".";
  }

  /** For that photo, however the row spells its name. */
  static PhotoLabel of(String file, Table.Row row) {
    return new PhotoLabel(
        file,
        row.get("camera").isEmpty() ? Storage.folderOf(file) : row.get("camera"),
        row.answer("object").orElse(null),
        box(row));
  }

  /** The box that a row gives, if any. */
  public static Rectangle2D.@Nullable Double box(Table.Row row) {
    if (SIDES.stream().allMatch(side -> row.get(side).isEmpty())) {
      return null;
    }
    double[] sides = SIDES.stream().mapToDouble(row::number).toArray();
    // Published boxes run a little over the edge.
    Require.that(
        Arrays.stream(sides).allMatch(side -> side >= -0.1 && side <= 1.1),
        "row %d needs x, y, width and height as shares of the photo from 0 to 1, or none of them",
        row.number());
    return new Rectangle2D.Double(sides[0], sides[1], sides[2], sides[3]);
  }
}
