package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.detect.internal.view.Chains;
import io.github.tlisd.detect.internal.view.InterleavedCameras;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Photos that show one place. */
final class Scene {
  /** A twentieth of the view that is sharp and has not stirred, as nothing alive at the lens is. */
  private static final double STEADY = 15;

  private final List<Integer> places;
  private final List<Photo> photos;
  private final boolean steady;

  private Scene(List<Integer> places, List<Photo> all) {
    this.places = places;
    photos = places.stream().map(all::get).toList();
    steady = isSteady(photos);
  }

  static boolean isSteady(List<Photo> photos) {
    return IntStream.range(1, photos.size())
        .anyMatch(k -> photos.get(k - 1).agreement(photos.get(k)) > STEADY);
  }

  /** Linked by their grain; or by their layout, where the dark, water or wind leaves no grain. */
  static List<Scene> among(List<Photo> photos) {
    List<List<Integer>> chains = new ArrayList<>();
    List<Integer> lone = new ArrayList<>();
    for (List<Integer> chain :
        Chains.of(
            IntStream.range(0, photos.size()).boxed().toList(),
            (one, other) -> photos.get(one).agreement(photos.get(other)) > Grain.SURE)) {
      if (chain.size() == 1) {
        lone.addAll(chain);
      } else {
        chains.add(chain);
      }
    }
    chains.addAll(
        InterleavedCameras.chains(lone, photos.stream().map(Photo::fingerprint).toList()));
    return chains.stream().map(chain -> new Scene(chain, photos)).toList();
  }

  /** Among all photos, which are in the order of shooting. */
  List<Integer> places() {
    return places;
  }

  List<Photo> photos() {
    return photos;
  }

  int size() {
    return photos.size();
  }

  /** Whether any of its photos has enough grain that it could be steady. */
  boolean isSharp() {
    return photos.stream().anyMatch(photo -> photo.agreement(photo) > STEADY);
  }

  boolean isSteady() {
    return steady;
  }
}
