package io.github.tlisd.detect.internal.model;

import io.github.tlisd.core.internal.Require;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of a {@link Judge}. docs/formats.md lays it out. */
public final class JudgeFile {
  private static final String VERSION = "tlisd-judge 4";

  private static final String SQUARE = " 3x3";

  private JudgeFile() {}

  public static Judge parse(String text) {
    Deque<String> lines =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .collect(Collectors.toCollection(ArrayDeque::new));
    // Version 3 lacks only the network for specks, version 2 layers of 3x3, and version 1 the
    // provenance too.
    Require.that(
        Arrays.asList("tlisd-judge 1", "tlisd-judge 2", "tlisd-judge 3", VERSION)
            .contains(lines.poll()),
        "The coefficients do not start with \"%s\"; fit them again",
        VERSION);
    var provenance =
        new Judge.Provenance(
            String.join(" ", take("recipe ", lines)), take("data ", lines), take("camera ", lines));
    String hash =
        UUID.nameUUIDFromBytes(String.join("\n", lines).getBytes(StandardCharsets.UTF_8))
            .toString();
    List<Network> cells = new ArrayList<>();
    while (lines.element().startsWith("network cells ")) {
      cells.add(network(lines));
    }
    Network pixels = network(lines);
    Network specks = lines.isEmpty() ? null : network(lines);
    return new Judge(List.copyOf(cells), pixels, specks, hash, provenance);
  }

  private static List<String> take(String key, Deque<String> lines) {
    List<String> values = new ArrayList<>();
    while (!lines.isEmpty() && lines.element().startsWith(key)) {
      values.add(lines.remove().substring(key.length()));
    }
    return List.copyOf(values);
  }

  private static Network network(Deque<String> lines) {
    List<String> header = words(lines.remove());
    List<String> inputs = new ArrayList<>();
    List<Layer> layers = new ArrayList<>();
    while (!lines.isEmpty() && lines.element().startsWith("layer ")) {
      int side = lines.remove().endsWith(SQUARE) ? 3 : 1;
      List<List<String>> rows = new ArrayList<>();
      do {
        rows.add(words(lines.remove()));
      } while (!rows.get(rows.size() - 1).get(0).equals("bias"));
      float[][] weights = new float[rows.get(0).size() - 1][rows.size()];
      for (int k = 0; k < rows.size(); k++) {
        for (int output = 0; output < weights.length; output++) {
          weights[output][k] = Float.parseFloat(rows.get(k).get(output + 1));
        }
      }
      if (layers.isEmpty()) {
        rows.subList(0, rows.size() - 1).forEach(row -> inputs.add(row.get(0)));
      }
      layers.add(new Layer(side, weights));
    }
    return new Network(inputs, List.copyOf(header.subList(3, header.size())), layers);
  }

  private static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (var rest = new StringTokenizer(line); rest.hasMoreTokens(); ) {
      words.add(rest.nextToken());
    }
    return words;
  }

  public static String text(
      List<Network> cells, Network pixels, @Nullable Network specks, Judge.Provenance provenance) {
    var text = new StringBuilder(VERSION + "\n");
    text.append(
        "# Written by tlisd-fit/run. A row is an input, and a column the weights of one sum.\n");
    text.append("recipe " + provenance.recipe() + "\n");
    provenance.data().forEach(folder -> text.append("data " + folder + "\n"));
    provenance.cameras().forEach(camera -> text.append("camera " + camera + "\n"));
    cells.forEach(network -> text.append(text("cells", network)));
    return text + text("pixels", pixels) + (specks == null ? "" : text("specks", specks));
  }

  private static String text(String name, Network network) {
    var text =
        new StringBuilder(
            "\nnetwork " + name + " gives " + String.join(" ", network.outputs()) + "\n");
    int scales = network.scales();
    for (int index = 0; index < 2 * scales; index++) {
      Layer layer = network.layers().get(index);
      text.append(
              index < scales
                  ? "\nlayer down " + index
                  : index < 2 * scales - 1
                      ? "\nlayer up " + (2 * scales - 2 - index)
                      : "\nlayer out")
          .append(layer.side() == 1 ? "" : SQUARE)
          .append('\n');
      int terms = layer.weights()[0].length - 1;
      for (int k = 0; k <= terms; k++) {
        String input =
            k == terms
                ? "bias"
                : index == 0 ? network.inputs().get(k) : "sum_" + k % layer.inputs();
        text.append(String.format(Locale.ROOT, index == 0 ? "%-25s" : "%-6s", input));
        for (float[] row : layer.weights()) {
          text.append(String.format(Locale.ROOT, " %7.4f", row[k]));
        }
        text.append('\n');
      }
    }
    return text.toString();
  }
}
