package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.io.internal.video.Videos;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the photos and clips of a neighbourhood that may show a unit's view at another time. */
final class OtherTimes {
  /** Files on each side in shooting order: enough to reach past a night, and few enough to read. */
  private static final int REACH = 24;

  private OtherTimes() {}

  /** For a clip: the photos around it, and the ends of the other clips. */
  static List<WorkUnit.Item> ofClip(List<Probe> probes, int index) {
    return around(probes, index).flatMap(OtherTimes::items).limit(2 * REACH).toList();
  }

  /** For photos only clips, since the other photos of their view are in their own windows. */
  static List<WorkUnit.Item> ofPhotos(List<Probe> probes, int index) {
    return around(probes, index)
        .filter(probe -> probe.video() != null)
        .flatMap(OtherTimes::items)
        .limit(2 * REACH)
        .toList();
  }

  private static Stream<Probe> around(List<Probe> probes, int index) {
    return IntStream.rangeClosed(1, REACH)
        .flatMap(gap -> IntStream.of(index - gap, index + gap))
        .filter(k -> k >= 0 && k < probes.size())
        .mapToObj(probes::get);
  }

  private static Stream<WorkUnit.Item> items(Probe probe) {
    Videos.Info video = probe.video();
    if (video == null) {
      return probe.fingerprint() == null
          ? Stream.empty()
          : Stream.of(WorkUnit.Item.photo(probe.file(), ""));
    }
    // By its end, whatever set the camera off has mostly left.
    return IntStream.of(video.frames() - 1, video.frames() / 2, 0)
        .distinct()
        .mapToObj(number -> WorkUnit.Item.frame(probe.file(), video, number));
  }
}
