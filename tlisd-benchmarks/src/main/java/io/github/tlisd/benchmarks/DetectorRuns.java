package io.github.tlisd.benchmarks;

import static io.github.tlisd.benchmarks.Bench.say;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** Whole processes of {@code detect}, with its default outputs. */
record DetectorRuns(Bench bench) {
  private static final double GIB = 1 << 30;

  /** Ten folders of 3-megapixel photos, 346 in all. */
  void card() throws IOException {
    Path card = bench.work().resolve("card");
    for (int k = 0; k < 10; k++) {
      FileUtils.copyDirectory(
          bench.shared(k < 6 ? "data/cards/garden/DCIM/100RECNX" : "data/cards/river").toFile(),
          card.resolve("camera" + k).toFile());
    }
    List<Timed> runs =
        Bench.medians(
            List.of(
                round -> bench.tlisd(detect(card, "ours" + round)),
                round -> bench.systemPython(bench.shared("reference/card_baseline.py"), card),
                round -> bench.plainJvm(detect(card, "plain" + round)),
                round ->
                    bench.tlisd(
                        "detect",
                        card,
                        "--out",
                        bench.work().resolve("specks" + round),
                        "--small-objects")));
    Timed ours = runs.get(0);
    Timed baseline = runs.get(1);
    say(
        "%.1f s on %.1f cores: %.2f times the time of OpenCV's decoding and KNN (%.1f s), %.1f"
            + " times that of decoding alone",
        ours.seconds(),
        ours.processorSeconds() / ours.seconds(),
        ours.seconds() / baseline.field("knn"),
        baseline.field("knn"),
        ours.seconds() / baseline.field("decode"));
    say(
        "in a plain JVM: %.2f times the processor time, and %.2f GiB against %.2f",
        runs.get(2).processorSeconds() / ours.processorSeconds(),
        runs.get(2).peakBytes() / GIB,
        ours.peakBytes() / GIB);
    say(
        "with --small-objects: %.2f times the time, and %.2f GiB",
        runs.get(3).seconds() / ours.seconds(), runs.get(3).peakBytes() / GIB);
    bench
        .other(detect(card, "other"))
        .ifPresent(
            other ->
                say("%.1f times as fast as the other checkout", other.seconds() / ours.seconds()));
  }

  void scaling() {
    Path photos = Workloads.photos(bench.work().resolve("photos"), 200, 512, 384);
    say(
        "detect on two cores: %.2f times as fast as on one",
        bench.onCores("0", detect(photos, "one")).seconds()
            / bench.onCores("0,1", detect(photos, "two")).seconds());
  }

  void memory() {
    Path photos = Workloads.photos(bench.work().resolve("few"), 400, 512, 384);
    Timed few = bench.tlisd(detect(photos, "few-out"));
    Timed many =
        bench.tlisd(
            detect(Workloads.photos(bench.work().resolve("many"), 4000, 512, 384), "many-out"));
    say(
        "4,000 frames of 512x384 against 400: %.1f times the time (%.0f s), %.2f times the memory"
            + " (%.2f GiB)",
        many.seconds() / few.seconds(),
        many.seconds(),
        many.peakBytes() / few.peakBytes(),
        many.peakBytes() / GIB);
    Timed limited =
        bench.withJavaOptions(
            "-XX:MaxRAM=1g -Dorg.bytedeco.javacpp.maxPhysicalBytes=1g", detect(photos, "limited"));
    say("400 frames under a limit of 1 GiB: a peak of %.2f GiB", limited.peakBytes() / GIB);
  }

  private Object[] detect(Path input, String out) {
    return new Object[] {"detect", input, "--out", bench.work().resolve(out)};
  }
}
