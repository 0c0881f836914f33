package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.cameras.Kinship;
import io.github.tlisd.detect.internal.cameras.Photo;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Follows a camera from one folder into a later one, as after 9,999 photos or at midnight: there
 * its view goes on, and its clock.
 */
final class FolderSeams {
  /**
   * Photos at each end of a folder that are compared, since an animal may hide the view in some.
   */
  private static final int EDGE = 6;

  /** Folders that are remembered. A camera's next one may come after one of each other camera. */
  private static final int MOST_ENDS = 1000;

  /** The photos of one timeline in one folder, in the order of shooting. */
  record Run(String folder, LocalDateTime start, LocalDateTime end, List<Photo> photos) {}

  private record End(int timeline, String folder, LocalDateTime time, List<Photo> photos) {}

  private final List<End> ends = new ArrayList<>();
  private final Duration longestPause;

  FolderSeams(Duration longestPause) {
    this.longestPause = longestPause;
  }

  /** The timeline that the run goes on with, if any. No end is continued twice. */
  Optional<Integer> continuedBy(Run run) {
    List<Photo> first = run.photos.subList(0, Math.min(EDGE, run.photos.size()));
    List<End> latestFirst =
        ends.stream()
            .filter(end -> !end.folder.equals(run.folder) && !end.time.isAfter(run.start))
            .filter(end -> Duration.between(end.time, run.start).compareTo(longestPause) <= 0)
            .sorted(Comparator.comparing(End::time).reversed())
            .toList();
    Optional<End> found = Kinship.closest(latestFirst, end -> Kinship.of(end.photos, first));
    found.ifPresent(ends::remove);
    return found.map(End::timeline);
  }

  void add(Run run, int timeline) {
    int count = run.photos.size();
    ends.add(
        new End(
            timeline,
            run.folder,
            run.end,
            List.copyOf(run.photos.subList(Math.max(0, count - EDGE), count))));
    if (ends.size() > MOST_ENDS) {
      ends.remove(0);
    }
  }

  void rename(int timeline, int to) {
    ends.replaceAll(
        end -> end.timeline == timeline ? new End(to, end.folder, end.time, end.photos) : end);
  }
}
