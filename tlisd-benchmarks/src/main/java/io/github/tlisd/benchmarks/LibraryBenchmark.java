package io.github.tlisd.benchmarks;

import boofcv.alg.filter.binary.BinaryImageOps;
import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.ConnectRule;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayS32;
import boofcv.struct.image.GrayU8;
import io.github.tlisd.core.Mask;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.io.internal.results.ImageEncoder;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What is written by hand here, beside a library that does it, on one core and at the detector's
 * sizes.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class LibraryBenchmark {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;

  static {
    BoofConcurrency.USE_CONCURRENT = false;
  }

  private final DemoScene.Shot shot = new DemoScene(WIDTH, HEIGHT, 1).shot(1, true);
  private final Plane plane = Colour.logLuma(shot.frame());
  private final BitMask shape = BitMask.of(shot.truth());
  private final Mask full = shot.truth().resized(2048, 1536);
  private final GrayF32 grey = new GrayF32(WIDTH, HEIGHT);
  private final GrayF32 work = grey.createSameShape();
  private final GrayU8 binary = new GrayU8(WIDTH, HEIGHT);

  public LibraryBenchmark() {
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      grey.data[i] = plane.values()[i];
      binary.data[i] = (byte) (shape.bits()[i] ? 1 : 0);
    }
  }

  @Benchmark
  public Object blurOurs() {
    return plane.blur(1);
  }

  @Benchmark
  public Object blurBoofCv() {
    return BlurImageOps.gaussian(grey, null, 1, 3, work);
  }

  @Benchmark
  public Object growOurs() {
    return shape.grow(2);
  }

  @Benchmark
  public Object growBoofCv() {
    return BinaryImageOps.dilate8(binary, 2, null);
  }

  @Benchmark
  public Object regionsOurs() {
    return shape.regions(true);
  }

  @Benchmark
  public Object regionsBoofCv() {
    return BinaryImageOps.contour(binary, ConnectRule.EIGHT, new GrayS32(WIDTH, HEIGHT));
  }

  @Benchmark
  public Object pngOurs() {
    return ImageEncoder.png(full);
  }

  @Benchmark
  public Object pngImageIo() {
    return ImageEncoder.png(full.toImage());
  }
}
