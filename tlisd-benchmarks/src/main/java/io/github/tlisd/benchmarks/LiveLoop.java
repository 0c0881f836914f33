package io.github.tlisd.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.BackgroundModel;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.io.Frames;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An application with a live camera: it plays a folder of frames in a loop, and prints its times.
 */
public final class LiveLoop {
  static final int FITTED = 40;
  static final int WARM_UP = 400;
  static final int TIMED = 800;

  /** A dozen frames teach a new view. */
  private static final int NEW_VIEW = 12;

  private BackgroundModel model;
  private long longestNanos;

  private LiveLoop(BackgroundModel model) {
    this.model = model;
  }

  public static void main(String[] arguments) {
    List<Frame> frames = Frames.read(Path.of(arguments[0]));
    var loop = new LiveLoop(MovingObjectDetector.create().fit(frames.subList(0, FITTED)));
    double cold = loop.play(frames, WARM_UP);
    loop.longestNanos = 0;
    double warm = loop.play(frames, TIMED);
    double longest = loop.longestNanos / 1e6;
    loop.play(frames.stream().map(LiveLoop::upsideDown).toList(), NEW_VIEW);
    Bench.say(
        "{\"cold\": %.3f, \"warm\": %.3f, \"longest\": %.3f, \"change\": %.3f}",
        cold, warm, longest, loop.longestNanos / 1e6);
  }

  /** Gives the milliseconds of processor time a frame, on all threads. */
  private double play(List<Frame> frames, int count) {
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long before = system.getProcessCpuTime();
    for (int k = 0; k < count; k++) {
      Frame frame = frames.get((FITTED + k) % frames.size());
      long start = System.nanoTime();
      Objects.requireNonNull(model.detect(frame).boxes());
      model = model.learn(frame);
      longestNanos = Math.max(longestNanos, System.nanoTime() - start);
    }
    return (system.getProcessCpuTime() - before) / 1e6 / count;
  }

  private static Frame upsideDown(Frame frame) {
    int[] rgb = frame.rgb();
    return Frame.of(
        frame.name(),
        frame.width(),
        frame.height(),
        IntStream.range(0, rgb.length).map(i -> rgb[rgb.length - 1 - i]).toArray());
  }
}
