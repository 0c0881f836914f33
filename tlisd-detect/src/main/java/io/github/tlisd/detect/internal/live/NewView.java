package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.SameView;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The fit of a view that may be replacing the known one, in three steps so that no call takes long.
 * Each is done once, when it is first needed; the result does not depend on when that is.
 */
final class NewView {
  private final WindowSolver solver;
  private final Judge judge;
  private final RegionOfInterest roi;
  private final List<Frame> frames;
  private @Nullable AlignedWindow window;
  private @Nullable Backgrounds backgrounds;
  private @Nullable ViewModel view;

  NewView(WindowSolver solver, Judge judge, RegionOfInterest roi, List<Frame> frames) {
    this.solver = solver;
    this.judge = judge;
    this.roi = roi;
    this.frames = frames;
  }

  synchronized AlignedWindow align() {
    if (window == null) {
      window = AlignedWindow.of(withoutStrays(), roi).stills();
    }
    return window;
  }

  synchronized Backgrounds decompose() {
    if (backgrounds == null) {
      backgrounds = Backgrounds.fit(solver, align());
    }
    return backgrounds;
  }

  synchronized ViewModel measure() {
    if (view == null) {
      view = ViewModel.of(judge, decompose(), align().frames());
    }
    return view;
  }

  /** Where no view has half of the frames, as on water, only day and night are kept apart. */
  private List<Frame> withoutStrays() {
    List<Frame> same = SameView.largest(frames);
    if (2 * same.size() >= frames.size()) {
      return same;
    }
    Map<Boolean, List<Frame>> byGrey =
        frames.stream()
            .collect(Collectors.partitioningBy(frame -> Colour.isGrey(frame).orElse(true)));
    return Collections.max(byGrey.values(), Comparator.comparingInt(List::size));
  }
}
