package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.Peaks;
import io.github.tlisd.detect.internal.cues.SpeckWindow;
import io.github.tlisd.detect.internal.judge.FoundSpeck;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.judge.Speck;
import io.github.tlisd.detect.internal.judge.SpeckCompany;
import io.github.tlisd.detect.internal.judge.Specks;
import io.github.tlisd.detect.internal.model.Network;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.pictures.CloseUp;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.detect.internal.view.RigidMotion;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stage that adds objects of a few pixels to what the others found. It takes nothing away. */
final class SpeckPass {
  private SpeckPass() {}

  /** For the detections of one window. */
  static List<FrameDetection> addTo(
      List<FrameDetection> found,
      @Nullable Mask ignored,
      Segmentation segmentation,
      ProgressMonitor progress) {
    List<Frame> photos = found.stream().map(FrameDetection::frame).toList();
    if (photos.size() < Passes.LEAST_FRAMES || !SpeckWindow.fits(photos.get(0))) {
      progress.add(1);
      return found;
    }
    AlignedWindow aligned = AlignedWindow.sharp(photos, ignored);
    RegionOfInterest roi = aligned.roi();
    var window = new SpeckWindow(aligned.frames(), roi, Occasions.of(aligned.frames(), roi));
    progress.add(0.4);
    Network network = segmentation.judge().requireSpecks();
    List<List<Speck>> alone =
        Parallel.map(
            photos.size(),
            j -> {
              progress.add(0.6 / photos.size());
              return found.get(j).status() == Status.WHOLE_VIEW_CHANGED
                  ? List.of()
                  : Specks.in(window, j, aligned.motions().get(j).unseen(roi), network);
            });
    List<List<Speck>> specks =
        SpeckCompany.weigh(alone, window.stays(), new Dimension(roi.width(), roi.height()));
    return Parallel.map(
        photos.size(),
        j ->
            found
                .get(j)
                .with(
                    specks.get(j).stream()
                        .flatMap(
                            speck ->
                                placed(
                                    speck,
                                    window,
                                    j,
                                    aligned.motions().get(j),
                                    photos.get(j),
                                    segmentation.sensitivity())
                                    .stream())
                        .toList()));
  }

  /** Where the photo has it, unless it is too unlikely for a box. */
  private static Optional<FoundSpeck> placed(
      Speck speck, SpeckWindow window, int j, RigidMotion motion, Frame photo, double sensitivity) {
    Rectangle subject = whole(motion.redo(speck.bounds(), photo.width(), photo.height()));
    if (!speck.earnsABox(sensitivity)
        || !new Rectangle(photo.width(), photo.height()).contains(subject)) {
      return Optional.empty();
    }
    Rectangle area = Peaks.squareAround(subject, photo.width(), photo.height());
    var aligned = new Rectangle(area);
    aligned.translate(speck.bounds().x - subject.x, speck.bounds().y - subject.y);
    return Optional.of(
        new FoundSpeck(
            speck.boxIn(photo, subject, sensitivity),
            speck.shape(),
            new CloseUp(subject, area, window.backgroundOf(j, aligned))));
  }

  private static Rectangle whole(Rectangle2D.Double box) {
    return new Rectangle(
        (int) Math.round(box.x), (int) Math.round(box.y), (int) box.width, (int) box.height);
  }
}
