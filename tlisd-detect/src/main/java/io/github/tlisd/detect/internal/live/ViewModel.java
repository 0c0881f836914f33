package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.cues.WindowCues;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.JudgedFrame;
import io.github.tlisd.detect.internal.judge.JudgedWindow;
import io.github.tlisd.detect.internal.judge.OcclusionDetector;
import io.github.tlisd.detect.internal.judge.RestlessPlaces;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.pipeline.AlignedResult;
import io.github.tlisd.detect.internal.pipeline.IllegibleFrames;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.Legibility;
import io.github.tlisd.detect.internal.view.Registration;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.internal.SplitFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one view.
 *
 * @param samples in the order of shooting
 * @param visit the latest frame with an object, unless another frame has followed it
 * @param age how many frames it has learnt since its registration was last renewed
 */
record ViewModel(
    Backgrounds backgrounds,
    Registration registration,
    OcclusionDetector occlusion,
    SceneHistory history,
    List<Sample> samples,
    @Nullable Visit visit,
    int age) {
  /** The levels move too slowly to be worth new templates for every frame. */
  private static final int RENEWAL = 8;

  /** By a decomposition of those frames. */
  static ViewModel fit(WindowSolver solver, Judge judge, AlignedWindow window) {
    return of(judge, Backgrounds.fit(solver, window), window.frames());
  }

  /** From the aligned frames that the backgrounds were fitted on. */
  static ViewModel of(Judge judge, Backgrounds backgrounds, List<Frame> frames) {
    OcclusionDetector occlusion = OcclusionDetector.of(frames, backgrounds.roi());
    return of(judge, backgrounds, occlusion, Samples.spread(frames));
  }

  /** With those aligned frames as its samples, each judged against the others. */
  static ViewModel of(
      Judge judge, Backgrounds backgrounds, OcclusionDetector occlusion, List<Frame> frames) {
    Occasions occasions = Occasions.single(frames.size());
    WindowCues cues =
        WindowCues.of(j -> backgrounds.residual(backgrounds.split(frames.get(j))), occasions);
    JudgedWindow judged = JudgedWindow.of(judge, occasions, cues);
    List<Sample> samples =
        Parallel.map(
            frames.size(),
            j ->
                Sample.of(
                    frames.get(j),
                    backgrounds.roi(),
                    cues.frames().get(j).appearance(),
                    cues.frames().get(j).tracked(),
                    RestlessPlaces.near(judged.odds().get(j))));
    float prior = (float) judged.carriedFrom(frames.size() - 1);
    return new ViewModel(
        backgrounds,
        backgrounds.registration(),
        occlusion,
        SampleHistory.of(samples, prior),
        samples,
        null,
        0);
  }

  Observation observe(Frame frame, Segmentation segmentation) {
    Legibility legibility = Legibility.of(frame);
    if (legibility.isBlank()) {
      return new Observation(FrameDetection.undecided(frame, legibility.doubt()), legibility, null);
    }
    RigidMotion motion = registration.motionOf(frame);
    Frame aligned = registration.undo(frame, motion);
    // Where no texture lasts, a frame can lose none.
    OcclusionDetector texture =
        landmarks().exist()
            ? occlusion
            : new OcclusionDetector(occlusion.texture().blank(), occlusion.roi());
    Optional<String> mismatch = Workbench.during(() -> mismatch(aligned, texture));
    if (mismatch.isPresent()) {
      return new Observation(FrameDetection.undecided(frame, mismatch.get()), legibility, null);
    }
    SplitFrame split = backgrounds.split(aligned);
    SceneHistory.Weighed weighed = history.weigh(segmentation.judge(), backgrounds.residual(split));
    Plane confidences =
        segmentation.confidences(weighed.judged(), weighed.residual(), backgrounds.roi());
    FrameDetection found =
        Workbench.during(
            () -> {
              StaticForeground.eraseInPlace(confidences, split, weighed.judged(), latestFrames());
              return new AlignedResult(split.pictures(), confidences)
                  .toDetection(frame, motion, texture, segmentation.boxMargin());
            });
    FrameDetection detection = IllegibleFrames.qualified(frame, legibility, () -> found);
    return new Observation(
        detection, legibility, new Observation.Details(motion, split, weighed, confidences));
  }

  private Optional<String> mismatch(Frame aligned, OcclusionDetector texture) {
    boolean grey = backgrounds.grey();
    if (Colour.isGrey(aligned).orElse(grey) != grey) {
      return Optional.of("the background was fitted on " + (grey ? "grey" : "colour") + " frames");
    }
    return texture.isAnotherScene(aligned) && !landmarks().showIn(aligned)
        ? Optional.of("the frame shows another view than the background was fitted on")
        : Optional.empty();
  }

  Landmarks landmarks() {
    return new Landmarks(samples);
  }

  List<Frame> frames() {
    return samples.stream().map(Sample::frame).toList();
  }

  /** The samples, and the shots that are held back. */
  private List<Frame> latestFrames() {
    List<Frame> seen = new ArrayList<>(frames());
    if (visit != null) {
      seen.addAll(
          Collections.nCopies(Math.min(visit.shots(), Samples.MOST), visit.first().frame()));
    }
    return seen;
  }

  /** After a frame of this view. One that repeats a {@link Visit} teaches nothing yet. */
  ViewModel learn(Observation.Details seen, boolean object) {
    Sample sample = Sample.of(seen.split().frame(), backgrounds.roi(), seen.weighed());
    Visit next =
        visit != null && visit.isRepeatedBy(sample, samples)
            ? visit.repeatedBy(sample.frame())
            : object ? new Visit(sample, 1) : null;
    if (next != null && next.shots() > 1) {
      return new ViewModel(backgrounds, registration, occlusion, history, samples, next, age);
    }
    List<Sample> more = samples;
    if (visit != null && visit.isHeldBack()) {
      more = Samples.with(more, visit.first());
    }
    if (next == null || !next.isHeldBack()) {
      more = Samples.with(more, sample);
    }
    return history instanceof SampleHistory
        ? following(seen, more, next)
        : new ViewModel(backgrounds, registration, occlusion, history, more, next, age);
  }

  private ViewModel following(Observation.Details seen, List<Sample> more, @Nullable Visit next) {
    JudgedFrame judged = seen.weighed().judged();
    SceneParts parts = SceneParts.of(seen.weighed().residual(), seen.confidences(), samples);
    float share = 1f / (samples.size() + 1);
    Backgrounds learnt = backgrounds.learn(seen.split(), parts, share);
    boolean renewed = age + 1 >= RENEWAL;
    return new ViewModel(
        learnt,
        renewed ? learnt.registration() : registration,
        occlusion.following(seen.split().frame(), parts.clear(), share),
        SampleHistory.of(more, (float) judged.carried()),
        more,
        next,
        renewed ? 0 : age + 1);
  }
}
