package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.InterleavedCameras;
import io.github.tlisd.detect.internal.view.Windows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Parts the cameras whose files do not tell them apart, by how their views take turns. */
final class ViewsInTurn {
  /** The views that another may have come between: a camera has several if it was moved. */
  private static final int MOST_HOSTS = 8;

  private final List<Photo> photos;
  private final List<Fingerprint> fingerprints;
  private final Duration pause;

  /** Each is one camera under one lighting, by places among the photos. */
  private final List<List<Integer>> sides = new ArrayList<>();

  /** Views that prove no camera, such as an animal at the lens, fog, or the view after a knock. */
  private final List<List<Integer>> strays = new ArrayList<>();

  private ViewsInTurn(List<Photo> photos, Duration pause) {
    this.photos = photos;
    this.pause = pause;
    fingerprints = photos.stream().map(Photo::fingerprint).toList();
  }

  /** From photos in the order of shooting to those of each camera, in that order. */
  static List<List<Photo>> apart(List<Photo> photos, Duration pause) {
    var views = new ViewsInTurn(photos, pause);
    Windows.groups(
            IntStream.range(0, photos.size()).boxed().toList(),
            k -> photos.get(k).group().lighting())
        .values()
        .forEach(views::addLighting);
    List<List<Integer>> cameras = DayAndNight.joined(photos, views.sides);
    return cameras.size() == 1 ? List.of(photos) : views.withStrays(cameras);
  }

  private void addLighting(List<Integer> places) {
    List<List<Integer>> chains = new ArrayList<>(InterleavedCameras.chains(places, fingerprints));
    chains.sort(Comparator.comparingInt(chain -> -chain.size()));
    sides.add(chains.get(0));
    for (int k = 1; k < chains.size(); k++) {
      List<Integer> chain = chains.get(k);
      (isCamera(chain, chains.subList(0, Math.min(k, MOST_HOSTS))) ? sides : strays).add(chain);
    }
  }

  private boolean isCamera(List<Integer> chain, List<List<Integer>> longer) {
    return InterleavedCameras.alternate(chain, longer.get(0))
        || (chain.size() > 1
            && longer.stream()
                .anyMatch(host -> new Turns(photos, chain, host).areOfTwoScenes(pause)));
  }

  /** A stray goes to the camera whose view it shows, or else to that of the photo before it. */
  private List<List<Photo>> withStrays(List<List<Integer>> cameras) {
    NavigableMap<Integer, Integer> cameraOf = new TreeMap<>();
    for (int camera = 0; camera < cameras.size(); camera++) {
      for (int place : cameras.get(camera)) {
        cameraOf.put(place, camera);
      }
    }
    List<List<Fingerprint>> samples = cameras.stream().map(this::sample).toList();
    List<Integer> numbers = IntStream.range(0, cameras.size()).boxed().toList();
    strays.sort(Comparator.comparing(stray -> stray.get(0)));
    for (List<Integer> stray : strays) {
      List<Fingerprint> own = sample(stray);
      Map.Entry<Integer, Integer> before =
          Objects.requireNonNullElse(cameraOf.lowerEntry(stray.get(0)), cameraOf.firstEntry());
      int camera =
          Fingerprint.likeliest(numbers, k -> Fingerprint.bestLikeness(samples.get(k), own))
              .orElse(before.getValue());
      stray.forEach(place -> cameraOf.put(place, camera));
    }
    return Windows.groups(List.copyOf(cameraOf.keySet()), cameraOf::get).values().stream()
        .map(places -> places.stream().map(photos::get).toList())
        .toList();
  }

  private List<Fingerprint> sample(List<Integer> places) {
    return Photo.sample(places.stream().map(photos::get).toList());
  }
}
