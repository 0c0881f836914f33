package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.detect.internal.judge.JudgedWindow;
import io.github.tlisd.detect.internal.model.Coefficients;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/**
 * What a model's sample frames show. Only they are stored, and this is measured on them again, so
 * that a later judge with other cues can use the same file.
 */
record SampleMemory(List<References.Reference> references, PlaceHistory history, double prior)
    implements Memory {
  static SampleMemory of(List<Frame> samples, Backgrounds backgrounds) {
    List<Residual> residuals =
        Parallel.map(samples.size(), j -> backgrounds.split(samples.get(j)).residual());
    JudgedWindow window = JudgedWindow.once(Coefficients.shipped().cells(), residuals);
    return new SampleMemory(
        residuals.stream().map(frame -> new References.Reference(frame.look(), null)).toList(),
        window.history(),
        window.carriedTo(samples.size()));
  }

  @Override
  public Residual corrected(Residual frame) {
    return frame;
  }

  @Override
  public List<Plane> inputs(Residual frame) {
    return history.inputs(CellCues.of(frame, References.after(frame.look(), references)));
  }
}
