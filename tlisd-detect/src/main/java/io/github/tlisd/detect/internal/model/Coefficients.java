package io.github.tlisd.detect.internal.model;

import io.github.tlisd.core.internal.Require;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * All that was fitted, and its text: docs/formats.md lays that out.
 *
 * @param cells place objects; their mean is steadier than any one of them
 * @param pixels draws their outlines
 */
public record Coefficients(List<Network> cells, Network pixels) {
  private static final String VERSION = "tlisd-judge 1";

  private static final class Shipped {
    static final Coefficients VALUE = load();

    private static Coefficients load() {
      try (InputStream in =
          Objects.requireNonNull(Coefficients.class.getResourceAsStream("judge.txt"))) {
        return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Those in the jar. */
  public static Coefficients shipped() {
    return Shipped.VALUE;
  }

  public static Coefficients parse(String text) {
    Deque<String> lines =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .collect(Collectors.toCollection(ArrayDeque::new));
    Require.that(
        VERSION.equals(lines.poll()),
        "The coefficients do not start with \"%s\"; fit them again",
        VERSION);
    List<Network> networks = new ArrayList<>();
    while (!lines.isEmpty()) {
      networks.add(network(lines));
    }
    return new Coefficients(
        List.copyOf(networks.subList(0, networks.size() - 1)), networks.get(networks.size() - 1));
  }

  private static Network network(Deque<String> lines) {
    List<String> header = words(lines.remove());
    List<String> inputs = new ArrayList<>();
    List<Layer> layers = new ArrayList<>();
    while (!lines.isEmpty() && lines.element().startsWith("layer ")) {
      lines.remove();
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
      layers.add(new Layer(weights));
    }
    return new Network(inputs, header.subList(3, header.size()), layers);
  }

  private static List<String> words(String line) {
    return List.of(line.split(" +"));
  }

  public String text() {
    return VERSION
        + "\n# Written by tlisd-fit/run. A row is an input, and a column the weights of one sum.\n"
        + cells.stream().map(network -> text("cells", network)).collect(Collectors.joining())
        + text("pixels", pixels);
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
          .append('\n');
      for (int k = 0; k <= layer.inputs(); k++) {
        String input =
            k == layer.inputs() ? "bias" : index == 0 ? network.inputs().get(k) : "sum_" + k;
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
