package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.Appearance;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.pipeline.Passes;
import io.github.tlisd.detect.internal.view.Registration;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.Calibration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One view of a {@link ModelFile}. Before version 4, that was all of it. */
record ViewFile(ViewModel view, float sensitivity) {
  private static final int GREY = 1;

  /** A model of version 1 that has begun to learn, but has too few frames to go by. */
  private static final int STILL_NOISE = 2;

  private static final int NO_VISIT = -1;

  /** As many as any release wrote. */
  private static final int MOST_VECTORS = 12;

  void write(ModelOutput out, Judge judge) throws IOException {
    Backgrounds backgrounds = view.backgrounds();
    Calibration calibration = backgrounds.calibration();
    boolean stillNoise = view.history() instanceof NoiseHistory && !view.samples().isEmpty();
    out.numbers(
        backgrounds.roi().width(),
        backgrounds.roi().height(),
        (backgrounds.grey() ? GREY : 0) | (stillNoise ? STILL_NOISE : 0),
        calibration.names().size(),
        backgrounds.span().vectors().size(),
        view.samples().size());
    out.floats(sensitivity, backgrounds.ratio());
    out.floats(calibration.scales());
    List<Plane> planes = new ArrayList<>(List.of(backgrounds.roi().weights()));
    planes.addAll(calibration.levels());
    if (view.history() instanceof NoiseHistory history) {
      planes.add(history.noise());
      planes.addAll(history.ghosts());
    }
    backgrounds.span().vectors().forEach(planes::addAll);
    planes.add(view.occlusion().texture());
    out.planes(planes);
    out.frames(view.frames());
    List<Sample> measured = new ArrayList<>(view.samples());
    Visit visit = view.visit();
    out.numbers(visit == null ? NO_VISIT : visit.shots());
    if (visit != null) {
      out.frames(List.of(visit.first().frame()));
      measured.add(visit.first());
    }
    out.numbers(view.age());
    out.planes(List.of(view.registration().reference()));
    out.data().writeUTF(judge.hash());
    out.floats(view.history() instanceof SampleHistory history ? history.prior() : 0);
    for (Sample sample : measured) {
      out.sizedPlanes(sample.appearance().tones());
      out.sizedPlanes(sample.tracked());
      out.sizedPlanes(List.of(sample.near()));
    }
  }

  static ViewFile read(ModelInput in, Judge judge) throws IOException {
    boolean first = in.version() == 1;
    int width = in.number(1, Integer.MAX_VALUE);
    int height = in.number(1, Integer.MAX_VALUE);
    int flags = in.data().readInt();
    boolean grey = (flags & GREY) != 0;
    List<String> known = grey ? Calibration.GREY_SLICES : Calibration.COLOUR_SLICES;
    int slices = in.number(1, known.size());
    int vectors = in.number(0, MOST_VECTORS);
    int samples = first ? 0 : in.number(0, Samples.MOST);
    boolean byNoise = samples == 0 || (flags & STILL_NOISE) != 0;
    ModelInput.check(byNoise || samples >= Passes.LEAST_FRAMES);

    float[] numbers = in.floats(first ? 5 : 2);
    float[] scales = in.floats(slices);
    // Of version 1's five planes, the others follow from these two and from the levels.
    List<Plane> maps = in.planes(first ? 5 : 1, width, height);
    BitMask counted = BitMask.above(maps.get(first ? 1 : 0), 0);
    ModelInput.check(!counted.isEmpty());
    RegionOfInterest roi = RegionOfInterest.of(counted.not().toMask());
    var calibration =
        new Calibration(roi, known.subList(0, slices), in.planes(slices, width, height), scales);
    NoiseHistory noise =
        !byNoise
            ? null
            : new NoiseHistory(
                first ? maps.get(3) : in.planes(1, width, height).get(0),
                in.planes(slices, width, height));
    List<List<Plane>> span = new ArrayList<>();
    for (int k = 0; k < vectors; k++) {
      span.add(in.planes(slices, width, height));
    }
    int step = OcclusionDetector.step(roi);
    Plane texture =
        in.planes(1, Parallel.pieces(width, step), Parallel.pieces(height, step)).get(0);
    var backgrounds = new Backgrounds(calibration, numbers[1], new BackgroundSpan(span), grey);
    return new ViewFile(
        withFrames(in, judge, backgrounds, new OcclusionDetector(texture, roi), noise, samples),
        numbers[0]);
  }

  /** The rest of the view. Its frames are measured again, unless that was done for this judge. */
  private static ViewModel withFrames(
      ModelInput in,
      Judge judge,
      Backgrounds backgrounds,
      OcclusionDetector occlusion,
      @Nullable NoiseHistory noise,
      int count)
      throws IOException {
    RegionOfInterest roi = backgrounds.roi();
    List<Frame> frames = in.frames(count, roi.width(), roi.height());
    int shots = in.version() < 3 ? NO_VISIT : in.number(NO_VISIT, Integer.MAX_VALUE);
    frames.addAll(in.frames(shots == NO_VISIT ? 0 : 1, roi.width(), roi.height()));
    int age = 0;
    Plane reference = backgrounds.calibration().levels().get(0);
    SceneHistory history = noise;
    List<Sample> samples = new ArrayList<>();
    if (in.version() >= 4) {
      age = in.number(0, Integer.MAX_VALUE);
      reference = in.planes(1, roi.width(), roi.height()).get(0);
      boolean sameJudge = in.data().readUTF().equals(judge.hash());
      float prior = in.floats(1)[0];
      for (Frame frame : frames) {
        List<Plane> tones = in.sizedPlanes();
        List<Plane> tracked = in.sizedPlanes();
        Plane near = in.sizedPlanes().get(0);
        if (sameJudge) {
          Appearance appearance = Appearance.of(backgrounds.grid(), frame, tones);
          samples.add(Sample.of(frame, roi, appearance, tracked, near));
        }
      }
      if (sameJudge && noise == null) {
        history = SampleHistory.of(samples.subList(0, count), prior);
      }
    }
    if (history == null) {
      ViewModel measured = ViewModel.of(judge, backgrounds, occlusion, frames.subList(0, count));
      history = measured.history();
      samples.addAll(measured.samples());
    }
    for (Frame frame : frames.subList(samples.size(), frames.size())) {
      Residual seen = backgrounds.residual(backgrounds.split(frame));
      samples.add(Sample.of(frame, roi, history.weigh(judge, seen)));
    }
    return new ViewModel(
        backgrounds,
        new Registration(reference, roi),
        occlusion,
        history,
        List.copyOf(samples.subList(0, count)),
        shots == NO_VISIT ? null : new Visit(samples.get(count), shots),
        age);
  }
}
