package io.github.tlisd.benchmarks;

import static io.github.tlisd.benchmarks.Bench.say;

import java.nio.file.Path;
import java.util.List;

/** {@link LiveLoop} in a plain JVM, beside OpenCV's KNN subtractor on the same frames. */
record LiveRuns(Bench bench) {
  private static final String KNN =
      """
      import glob, sys, time, cv2
      frames = [cv2.imread(file) for file in sorted(glob.glob(sys.argv[1] + "/*"))]
      untimed, timed = int(sys.argv[2]), int(sys.argv[3])
      model = cv2.createBackgroundSubtractorKNN()
      for k in range(untimed + timed):
          start = time.process_time() if k <= untimed else start
          model.apply(frames[k % len(frames)])
      print('{"warm": %f}' % ((time.process_time() - start) * 1000 / timed))
      """;

  /** Those of 320 × 240 with objects. KNN is quicker where the light is steady. */
  private static final List<String> SEQUENCES =
      List.of("steady/highway", "steady/HumanBody2", "relit/highway", "relit/HumanBody2");

  void run() {
    for (String sequence : SEQUENCES) {
      Path frames = bench.shared("data/sequences/" + sequence + "/input");
      Timed ours = bench.program(LiveLoop.class, frames);
      double knn =
          bench
              .systemPython("-c", KNN, frames, LiveLoop.FITTED + LiveLoop.WARM_UP, LiveLoop.TIMED)
              .field("warm");
      say(
          "%s: detect and learn take %.1f ms, %.1f times KNN's processor time (%.1f ms); %.1f times"
              + " while the JVM warms up. The longest frame takes %.0f ms, and %.0f at a new view",
          sequence,
          ours.field("warm"),
          ours.field("warm") / knn,
          knn,
          ours.field("cold") / knn,
          ours.field("longest"),
          ours.field("change"));
    }
  }
}
