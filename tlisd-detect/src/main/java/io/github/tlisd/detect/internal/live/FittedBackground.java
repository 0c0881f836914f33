package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.pipeline.Passes;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that the detector learnt from a window, kept to judge later frames and to learn from them.
 *
 * @param solver what it decomposes a new view with
 * @param former the view before that, such as the night's by day
 */
public record FittedBackground(
    WindowSolver solver,
    Segmentation segmentation,
    ViewModel view,
    @Nullable ViewModel former,
    Strangers strangers) {

  /** A frame that has been judged, and may yet be learnt. */
  public static final class Judged {
    private final FittedBackground model;
    private final Observation seen;

    private Judged(FittedBackground model, Observation seen) {
      this.model = model;
      this.seen = seen;
    }

    public FrameDetection detection() {
      return seen.detection();
    }

    /** The model after that frame. */
    public FittedBackground learnt() {
      return model.learn(seen);
    }
  }

  public static FittedBackground fit(Pipeline pipeline, List<Frame> all) {
    Require.that(
        all.size() >= Passes.LEAST_FRAMES,
        "A background needs at least %d frames, but there are %d",
        Passes.LEAST_FRAMES,
        all.size());
    Frame first = all.get(0);
    Require.that(
        all.stream()
            .allMatch(frame -> frame.width() == first.width() && frame.height() == first.height()),
        "The frames differ in size; fit each size on its own");
    List<Frame> frames = Windows.sample(all, Windows.length(first.width() * first.height()));

    Optional<String> obstacle = Passes.obstacle(frames);
    Require.that(obstacle.isEmpty(), "Cannot fit a background: %s", obstacle.orElse(""));
    Set<Boolean> kinds =
        frames.stream().flatMap(frame -> Colour.isGrey(frame).stream()).collect(Collectors.toSet());
    Require.that(
        kinds.size() <= 1,
        "The frames mix colour and grey infrared; fit day and night on their own");
    // Always the judge, and a sensitivity that its file can hold, so that saving changes nothing.
    Segmentation given = pipeline.segmentation();
    AlignedWindow window =
        AlignedWindow.of(frames, pipeline.ignored(), new Dimension(first.width(), first.height()));
    return new FittedBackground(
        pipeline.solver(),
        new Segmentation(given.judge(), null, (float) given.sensitivity()),
        ViewModel.fit(pipeline.solver(), given.judge(), window.stills()),
        null,
        Strangers.NONE);
  }

  /** Against its view; or against the former, if that alone knows the frame. */
  public Judged judge(Frame given) {
    Frame frame = atWorkingSize(given);
    Observation seen = view.observe(frame, segmentation);
    // Either view may be of fur or fog, against which any frame would pass for one with an object.
    if ((seen.isStrange() || !view.landmarks().exist())
        && former != null
        && former.landmarks().exist()
        && former.landmarks().showIn(frame)) {
      Observation before = former.observe(frame, segmentation);
      if (!before.isStrange()) {
        return new Judged(with(former, view, strangers), before);
      }
    }
    return new Judged(this, seen);
  }

  private FittedBackground learn(Observation seen) {
    Frame frame = seen.detection().frame();
    if (seen.isStrange()) {
      return withStranger(frame);
    }
    Observation.Details details = seen.details();
    if (details == null) {
      return this;
    }
    boolean object = seen.detection().status() == Status.OBJECT;
    ViewModel learnt = grownUp(view.learn(details, object));
    // Such a frame is learnt, and may also be the first of a new view.
    Plane usual = view.registration().reference();
    return seen.isDisplaced()
            || (object && view.landmarks().areMostlyGone(details.split().frame(), usual))
        ? with(learnt, former, strangers).withStranger(frame)
        : with(learnt, former, Strangers.NONE);
  }

  /** A model of format version 1 is fitted again, as soon as it has the frames for that. */
  private ViewModel grownUp(ViewModel learnt) {
    return learnt.history() instanceof NoiseHistory && learnt.samples().size() >= Samples.ENOUGH
        ? ViewModel.fit(solver, segmentation.judge(), AlignedWindow.of(learnt.frames(), roi()))
        : learnt;
  }

  private FittedBackground withStranger(Frame frame) {
    Strangers more =
        strangers.with(frame, frames -> new NewView(solver, segmentation.judge(), roi(), frames));
    return more.advance()
        .map(fitted -> with(fitted, view, Strangers.NONE))
        .orElseGet(() -> with(view, former, more));
  }

  private FittedBackground with(ViewModel current, @Nullable ViewModel before, Strangers unknown) {
    return new FittedBackground(solver, segmentation, current, before, unknown);
  }

  private RegionOfInterest roi() {
    return view.backgrounds().roi();
  }

  @Override
  public String toString() {
    return "%sx%s, %s, %s components"
        .formatted(
            roi().width(),
            roi().height(),
            view.backgrounds().calibration().names(),
            view.backgrounds().span().vectors().size());
  }

  private Frame atWorkingSize(Frame frame) {
    int width = roi().width();
    int height = roi().height();
    Frame fitting =
        frame.width() <= width
            ? frame
            : Frame.of(frame.name(), frame.toImage(), Math.max(width, height))
                .withPhotoSize(frame.photoWidth(), frame.photoHeight())
                .withTime(frame.time().orElse(null));
    Require.that(
        fitting.width() == width && fitting.height() == height,
        "%s does not fit a background of %dx%d; read it at that size, or fit a new one",
        frame,
        width,
        height);
    return fitting;
  }
}
