package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The inner products of the tiles of some frames. Each is taken once, when it is first needed. */
final class TileProducts {
  private final IdentityHashMap<Tiles, Integer> numbers = new IdentityHashMap<>();
  private final List<Place> places;

  /**
   * The looks of one tile, by the numbers of their frames. Threads may share it, since two that
   * race store the same value.
   *
   * @param products 0 until they are needed
   */
  record Place(Plane[] looks, float[] products) {
    float product(int a, int b) {
      int at = Math.max(a, b) * looks.length + Math.min(a, b);
      float product = products[at];
      if (product == 0) {
        product = looks[a].dot(looks[b]);
        products[at] = product;
      }
      return product;
    }
  }

  TileProducts(List<Tiles> frames) {
    frames.forEach(frame -> numbers.putIfAbsent(frame, numbers.size()));
    places =
        IntStream.range(0, frames.get(0).shapes().size())
            .mapToObj(
                tile -> {
                  Plane[] looks = new Plane[numbers.size()];
                  numbers.forEach((frame, number) -> looks[number] = frame.shapes().get(tile));
                  return new Place(looks, new float[looks.length * looks.length]);
                })
            .toList();
  }

  int numberOf(Tiles frame) {
    return Objects.requireNonNull(numbers.get(frame));
  }

  Place at(int tile) {
    return places.get(tile);
  }
}
