package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.detect.internal.cameras.Kinship;
import io.github.tlisd.detect.internal.cameras.Photo;
import io.github.tlisd.detect.internal.cameras.SharedFolder;
import io.github.tlisd.detect.internal.pipeline.Passes;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.internal.Storage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Divides the photos of a neighbourhood by camera, and those of each into windows. */
final class PhotoPlanner {
  /** The largest cameras, whose views are all that another is compared with. */
  private static final int MOST_HOSTS = 8;

  private final List<Probe> probes;
  private final MemoryBudget budget;
  private final Map<String, String> pictures;
  private final Map<String, Integer> places = new HashMap<>();

  /** Of probes by folder, and within each in the order of shooting. */
  PhotoPlanner(List<Probe> probes, MemoryBudget budget) {
    this.probes = probes;
    this.budget = budget;
    pictures = pictureNames(probes);
    probes.forEach(probe -> places.put(probe.file(), places.size()));
  }

  Plan plan() {
    List<Photo> photos = probes.stream().flatMap(probe -> probe.photo().stream()).toList();
    List<WorkUnit> units = new ArrayList<>();
    List<List<Photo>> cameras = new ArrayList<>();
    for (List<Integer> set :
        Windows.sets(fingerprints(photos), k -> Storage.folderOf(photos.get(k).file()))) {
      List<List<Photo>> own = SharedFolder.cameras(set.stream().map(photos::get).toList());
      cameras.addAll(own);
      judgedTogether(own).forEach(group -> units.addAll(units(group)));
    }
    return new Plan(units, cameras);
  }

  /**
   * A camera that replaced another has its background. Photos too few to judge alone may be a
   * renamed animal at the lens.
   */
  private static List<List<Photo>> judgedTogether(List<List<Photo>> cameras) {
    List<List<Photo>> groups = new ArrayList<>();
    for (List<Photo> camera :
        cameras.stream().sorted(Comparator.comparingInt(own -> -own.size())).toList()) {
      List<Photo> sample = Photo.sample(camera);
      groups.stream()
          .limit(MOST_HOSTS)
          .filter(group -> Kinship.of(Photo.sample(group), sample).isSure())
          .findFirst()
          .or(
              () ->
                  groups.stream()
                      .findFirst()
                      .filter(largest -> camera.size() < Passes.LEAST_FRAMES))
          .ifPresentOrElse(
              group -> group.addAll(camera), () -> groups.add(new ArrayList<>(camera)));
    }
    return groups;
  }

  private List<WorkUnit> units(List<Photo> group) {
    List<Photo> photos = group.stream().sorted(Comparator.comparingInt(this::place)).toList();
    return Windows.of(fingerprints(photos), budget::windowLength).stream()
        .map(
            window ->
                new WorkUnit(
                    window.stream()
                        .map(k -> photos.get(k).file())
                        .map(file -> WorkUnit.Item.photo(file, pictures.getOrDefault(file, file)))
                        .toList(),
                    null,
                    OtherTimes.ofPhotos(probes, place(photos.get(window.get(0)))),
                    List.of(),
                    (long) window.size() * photos.get(window.get(0)).fingerprint().pixels()))
        .toList();
  }

  private int place(Photo photo) {
    return Objects.requireNonNull(places.get(photo.file()));
  }

  private static List<Fingerprint> fingerprints(List<Photo> photos) {
    return photos.stream().map(Photo::fingerprint).toList();
  }

  /** File names without their endings, for those that stay distinct so; the others keep them. */
  private static Map<String, String> pictureNames(List<Probe> probes) {
    Map<String, Integer> uses = new HashMap<>();
    for (Probe probe : probes) {
      Stream.of(probe.file(), Storage.stem(probe.file()))
          .distinct()
          .forEach(name -> uses.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum));
    }
    return probes.stream()
        .map(Probe::file)
        .filter(file -> uses.getOrDefault(Storage.stem(file).toLowerCase(Locale.ROOT), 0) == 1)
        .collect(Collectors.toMap(file -> file, Storage::stem));
  }
}
