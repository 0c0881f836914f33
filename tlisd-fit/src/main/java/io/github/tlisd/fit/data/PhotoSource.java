package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.evaluation.LabelledPhotos;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.Table;
import java.awt.geom.Rectangle2D;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Photos that are labelled as a whole.
 *
 * @param root the folder that the labels' paths start from
 * @param boxes for each photo that the boxes.csv there lists, all of its objects
 */
public record PhotoSource(
    Path root, List<PhotoLabel> labels, Map<String, List<Rectangle2D.Double>> boxes)
    implements Source {
  private static final String BOXES = "boxes.csv";

  /** Labellers give up on a crowd in the distance: about where this share of their boxes ends. */
  private static final double FARTHEST = 0.1;

  static List<Source> of(Path root, Path table) {
    Map<String, List<Rectangle2D.Double>> boxes = boxesIn(root.resolve(BOXES));
    Map<String, PhotoSource> folders = new TreeMap<>();
    for (PhotoLabel label : LabelledPhotos.in(root, table).labels()) {
      PhotoSource source =
          folders.computeIfAbsent(
              Storage.folderOf(label.file()),
              name -> new PhotoSource(root, new ArrayList<>(), new TreeMap<>()));
      source.labels.add(label);
      List<Rectangle2D.Double> own = boxes.remove(Table.nameKey(label.file()));
      if (own != null) {
        source.boxes.put(label.file(), own);
      }
    }
    Require.that(
        boxes.isEmpty(),
        "%s has a box for %s, which %s does not list; add it there, or delete the box",
        root.resolve(BOXES),
        boxes.keySet().stream().findFirst().orElse(""),
        table);
    return List.copyOf(folders.values());
  }

  private static Map<String, List<Rectangle2D.Double>> boxesIn(Path file) {
    Map<String, List<Rectangle2D.Double>> boxes = new TreeMap<>();
    return !Files.exists(file)
        ? boxes
        : FileErrors.reading(
            file,
            () -> {
              for (Table.Row row : Table.read(file, "file", "x", "y", "width", "height")) {
                Rectangle2D.Double box = PhotoLabel.box(row);
                if (box != null) {
                  boxes
                      .computeIfAbsent(Table.nameKey(row.get("file")), name -> new ArrayList<>())
                      .add(box);
                }
              }
              return boxes;
            });
  }

  @Override
  public String name() {
    return LocalStorage.nameOf(root) + "/" + Storage.folderOf(labels.get(0).file());
  }

  @Override
  public String group() {
    return labels.get(0).group();
  }

  @Override
  public String camera() {
    String camera = labels.get(0).camera();
    // One that goes by its folder needs the root's name too: every card has a DCIM/100RECNX.
    return camera.equals(Storage.folderOf(labels.get(0).file())) ? name() : camera;
  }

  @Override
  public Path folder() {
    return new LocalStorage(root).path(Storage.folderOf(labels.get(0).file()));
  }

  @Override
  public String labelStamp() {
    return labels.toString() + boxes;
  }

  @Override
  public Function<Frame, LabelledFrame> labeller() {
    double[] feet =
        boxes.values().stream()
            .flatMap(List::stream)
            .mapToDouble(Rectangle2D::getMaxY)
            .sorted()
            .toArray();
    double far = feet.length == 0 ? 0 : feet[(int) (FARTHEST * feet.length)];
    Map<String, PhotoLabel> byName =
        labels.stream()
            .collect(Collectors.toMap(label -> Storage.lastName(label.file()), label -> label));
    return frame -> {
      PhotoLabel label = byName.get(frame.name());
      return label == null
          ? LabelledFrame.unlabelled(frame)
          : LabelledFrame.of(
              frame,
              label,
              boxes.getOrDefault(label.file(), Stream.ofNullable(label.box()).toList()),
              far);
    };
  }
}
