package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.cameras.Photo;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.Storage;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts files on timelines. A timeline is one camera, by day and night and from folder to folder,
 * for as long as its clock runs forwards. It takes the neighbourhoods of a card in their order.
 */
public final class Timelines {
  /**
   * Where a file lies.
   *
   * @param start by a clock that knows no summer time, if the camera's photos give their offsets
   */
  public record Place(int camera, int timeline, @Nullable LocalDateTime start) {}

  private record Stretch(int timeline, FolderSeams.Run run) {}

  private final CameraNumbers numbers = new CameraNumbers();
  private final FolderSeams seams;
  private int count;
  private int resets;
  private String firstReset = "";

  public Timelines(EventGap gap) {
    // A folder may end with a clip, after its last photo.
    seams = new FolderSeams(gap.photos().plus(Clip.LONGEST));
  }

  /**
   * The places of a neighbourhood's photos, which come by camera, and of the clips that follow one,
   * by file.
   */
  public Map<String, Place> place(List<List<Photo>> cameras, List<Clip> clips) {
    Map<String, Place> places = new HashMap<>();
    List<Stretch> stretches = new ArrayList<>();
    for (List<Photo> camera : cameras) {
      Function<Photo, @Nullable LocalDateTime> time =
          ShootingOrder.steadyTimes(camera, Photo::time, Photo::offset);
      List<List<Photo>> parts = ClockResets.stretches(camera, time);
      if (resets == 0 && parts.size() > 1) {
        firstReset = parts.get(1).get(0).file();
      }
      resets += parts.size() - 1;
      int number = numbers.of(camera);
      for (List<Photo> part : parts) {
        int timeline = count++;
        part.forEach(
            photo -> places.put(photo.file(), new Place(number, timeline, time.apply(photo))));
        runs(part, time).forEach(run -> stretches.add(new Stretch(timeline, run)));
      }
    }
    Map<Integer, Integer> names = joinFolders(stretches);
    places.replaceAll(
        (file, own) ->
            new Place(own.camera, names.getOrDefault(own.timeline, own.timeline), own.start));
    addClips(places, cameras.stream().flatMap(List::stream).toList(), clips);
    return places;
  }

  /** That of a file which has no place. */
  public int cameraOf(String file) {
    return numbers.ofFolder(Storage.folderOf(file));
  }

  public Optional<String> warning() {
    return resets == 0
        ? Optional.empty()
        : Optional.of(
            "The camera's clock runs backwards at "
                + firstReset
                + (resets == 1 ? "" : ", and at " + (resets - 1) + " more")
                + ". An event ends there; check the times, which are given as written.");
  }

  private static List<FolderSeams.Run> runs(
      List<Photo> timeline, Function<Photo, @Nullable LocalDateTime> time) {
    Function<Photo, LocalDateTime> known = photo -> Objects.requireNonNull(time.apply(photo));
    return timeline.stream()
        .filter(photo -> time.apply(photo) != null)
        .sorted(Comparator.comparing(known))
        .collect(Collectors.groupingBy(photo -> Storage.folderOf(photo.file())))
        .entrySet()
        .stream()
        .map(
            folder -> {
              List<Photo> own = folder.getValue();
              return new FolderSeams.Run(
                  folder.getKey(),
                  known.apply(own.get(0)),
                  known.apply(own.get(own.size() - 1)),
                  own);
            })
        .toList();
  }

  /** For each timeline that goes on with another, the number that they share. */
  private Map<Integer, Integer> joinFolders(List<Stretch> stretches) {
    Map<Integer, Integer> names = new HashMap<>();
    stretches.sort(Comparator.comparing(stretch -> stretch.run.folder(), ShootingOrder.NATURAL));
    for (Stretch stretch : stretches) {
      int own = names.computeIfAbsent(stretch.timeline, timeline -> timeline);
      int other = seams.continuedBy(stretch.run).orElse(own);
      // The lower number may be in use in an earlier neighbourhood.
      int kept = Math.min(own, other);
      int gone = Math.max(own, other);
      if (kept != gone) {
        names.replaceAll((timeline, name) -> name == gone ? kept : name);
        seams.rename(gone, kept);
      }
      seams.add(stretch.run, kept);
    }
    return names;
  }

  private static void addClips(Map<String, Place> places, List<Photo> photos, List<Clip> clips) {
    NavigableMap<String, Photo> byName = new TreeMap<>(ShootingOrder.NATURAL);
    NavigableMap<LocalDateTime, List<Photo>> byTime = new TreeMap<>();
    for (Photo photo : clips.isEmpty() ? List.<Photo>of() : photos) {
      byName.put(Storage.stem(photo.file()), photo);
      if (photo.time() != null) {
        byTime.computeIfAbsent(photo.time(), time -> new ArrayList<>()).add(photo);
      }
    }
    Function<Photo, Place> placeOf = photo -> Objects.requireNonNull(places.get(photo.file()));
    for (Clip clip : clips) {
      clip.after(byName, byTime, photo -> placeOf.apply(photo).camera)
          .ifPresent(photo -> places.put(clip.file(), behind(placeOf.apply(photo), photo, clip)));
    }
  }

  /** A clip without a time starts with its photo. */
  private static Place behind(Place place, Photo photo, Clip clip) {
    return place.start == null || photo.time() == null || clip.start() == null
        ? place
        : new Place(
            place.camera,
            place.timeline,
            place.start.plus(Duration.between(photo.time(), clip.start())));
  }
}
