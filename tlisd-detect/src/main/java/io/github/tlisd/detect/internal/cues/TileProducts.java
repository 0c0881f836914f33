package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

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
    int count = frames.size();
    places =
        Stream.generate(() -> new Place(new Plane[count], new float[count * count]))
            .limit(frames.get(0).shapes().size())
            .toList();
    for (int k = 0; k < count; k++) {
      numbers.put(frames.get(k), k);
      for (int tile = 0; tile < places.size(); tile++) {
        places.get(tile).looks[k] = frames.get(k).shapes().get(tile);
      }
    }
  }

  int numberOf(Tiles frame) {
    return Objects.requireNonNull(numbers.get(frame));
  }

  Place at(int tile) {
    return places.get(tile);
  }
}
