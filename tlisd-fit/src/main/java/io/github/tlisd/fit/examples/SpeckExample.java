package io.github.tlisd.fit.examples;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.cues.Peaks;
import io.github.tlisd.detect.internal.cues.SpeckCues;
import io.github.tlisd.detect.internal.cues.SpeckWindow;
import io.github.tlisd.detect.internal.pipeline.Passes;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.Rectangle;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** One place as the network for specks sees it, with its labels. */
public record SpeckExample(PackedPlanes cues, SpeckLabels labels) implements Serializable {
  /**
   * Of a frame's places without a speck, those with the highest peaks are kept, and then a share.
   */
  private static final int HIGHEST = 5;

  private static final int ONE_IN = 4;

  /** A place with fewer pixels that are known to be clear teaches little. */
  private static final int LEAST_CLEAR = 100;

  /** In logarithms: by how much more flat ground changes from row to row than along one. */
  private static final float FLAT = 0.5f;

  public boolean hasSpeck() {
    return !labels.specks().isEmpty();
  }

  /** Whether its texture is that of far ground. */
  public boolean liesFlat() {
    byte[] flatness = cues.values()[SpeckCues.INPUTS.indexOf("texture_flat")];
    return flatness[(flatness.length + cues.width()) / 2] >= FLAT * cues.steps();
  }

  /** From the labelled frames of a window. */
  static SpeckExample[] of(LabelledWindow labelled) {
    List<Frame> photos = labelled.photos();
    if (photos.size() < Passes.LEAST_FRAMES || !SpeckWindow.fits(photos.get(0))) {
      return new SpeckExample[0];
    }
    AlignedWindow aligned = AlignedWindow.sharp(photos, labelled.overlays());
    RegionOfInterest roi = aligned.roi();
    var window = new SpeckWindow(aligned.frames(), roi);
    List<SpeckExample> examples = new ArrayList<>();
    for (int j = 0; j < photos.size(); j++) {
      LabelledFrame frame = labelled.frames().get(j);
      if (frame.isLabelled() && !frame.unplaced()) {
        RigidMotion motion = aligned.motions().get(j);
        examples.addAll(of(window, j, motion.unseen(roi), SpeckLabels.Truth.of(frame, motion)));
      }
    }
    return examples.toArray(SpeckExample[]::new);
  }

  private static List<SpeckExample> of(
      SpeckWindow window, int j, BitMask unseen, SpeckLabels.Truth truth) {
    List<Peaks.Place> places = window.peaks(j, unseen).usualPlaces();
    List<SpeckExample> examples = new ArrayList<>();
    for (int k = 0; k < places.size(); k++) {
      Rectangle area = places.get(k).area();
      boolean sampled = k < HIGHEST || (j + k) % ONE_IN == 0;
      if (sampled || truth.boxes().stream().anyMatch(places.get(k).core()::intersects)) {
        List<Plane> cues = SpeckCues.of(window, j, area);
        SpeckLabels labels = SpeckLabels.of(truth, area, cues);
        if (!labels.specks().isEmpty() || (sampled && labels.clear().length > LEAST_CLEAR)) {
          examples.add(new SpeckExample(PackedPlanes.ofCues(cues), labels));
        }
      }
    }
    return examples;
  }
}
