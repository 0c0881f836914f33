package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.cameras.Kinship;
import io.github.tlisd.detect.internal.cameras.Photo;
import io.github.tlisd.io.internal.Storage;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Numbers the cameras of a card from 1. One keeps its number through numbered or dated folders for
 * as long as it shows the same view. Folders that a person named stay apart, since two cameras that
 * face a horizon look alike.
 */
final class CameraNumbers {
  /** Cameras that are remembered: enough for several that take turns in dated folders. */
  private static final int RECENT = 8;

  /** Such as 100RECNX or 2024-05-01. */
  private static final Pattern COUNTED_FOLDER =
      Pattern.compile("/(\\d{3}\\w{5}|[\\d_. -]+)(?=/|$)");

  private record Seen(int number, String home, Set<String> folders, List<Photo> sample) {}

  private final Deque<Seen> recent = new ArrayDeque<>();
  private final Map<String, Integer> firstInFolder = new HashMap<>();
  private int count;

  /** The photos are of one camera, and the others in their folders are not. */
  int of(List<Photo> photos) {
    Set<String> folders =
        photos.stream().map(photo -> Storage.folderOf(photo.file())).collect(Collectors.toSet());
    List<Photo> sample = Photo.sample(photos);
    String home =
        COUNTED_FOLDER.matcher("/" + Storage.folderOf(photos.get(0).file())).replaceAll("");
    List<Seen> candidates =
        recent.stream()
            .filter(seen -> seen.home.equals(home) && Collections.disjoint(seen.folders, folders))
            .toList();
    Optional<Seen> same = Kinship.closest(candidates, seen -> Kinship.of(seen.sample, sample));
    same.ifPresent(recent::remove);
    int number = same.isPresent() ? same.get().number : ++count;
    recent.addFirst(new Seen(number, home, folders, sample));
    if (recent.size() > RECENT) {
      recent.removeLast();
    }
    folders.forEach(folder -> firstInFolder.putIfAbsent(folder, number));
    return number;
  }

  /** For a file whose view is not known: the first camera of its folder. */
  int ofFolder(String folder) {
    return firstInFolder.computeIfAbsent(folder, name -> ++count);
  }
}
