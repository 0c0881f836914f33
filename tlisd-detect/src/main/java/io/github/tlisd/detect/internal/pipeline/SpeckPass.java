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
import io.github.tlisd.detect.internal.pictures.CloseUp;
import io.github.tlisd.detect.internal.view.AlignedWindow;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stage that adds objects of a few pixels to what the others found. It takes nothing away. */
final class SpeckPass {
  /** The longer side of the frames that the judge was fitted on. */
  private static final int FITTED_SIDE = 512;

  /**
   * Beyond this side, the grain and the blocks of a JPEG hide faint specks that a smaller copy
   * shows.
   */
  private static final int LARGE_SIDE = 640;

  private final List<Frame> photos;
  private final AlignedWindow aligned;
  private final RegionOfInterest roi;
  private final SpeckWindow window;
  private final Segmentation segmentation;

  private SpeckPass(List<Frame> photos, @Nullable Mask ignored, Segmentation segmentation) {
    this.photos = photos;
    this.segmentation = segmentation;
    aligned = AlignedWindow.sharp(photos, ignored);
    roi = aligned.roi();
    window = new SpeckWindow(aligned.frames(), roi);
  }

  /** For the detections of one window. */
  static List<FrameDetection> addTo(
      List<FrameDetection> found,
      @Nullable Mask ignored,
      Segmentation segmentation,
      ProgressMonitor progress) {
    List<List<Frame>> sizes = sizes(found.stream().map(FrameDetection::frame).toList());
    progress.add(sizes.isEmpty() ? 1 : 0);
    List<FrameDetection> all = found;
    for (List<Frame> photos : sizes) {
      all =
          new SpeckPass(photos, ignored, segmentation)
              .addTo(all, progress.part(1.0 / sizes.size()));
    }
    return all;
  }

  /** The frames at each size at which specks can be looked for. */
  private static List<List<Frame>> sizes(List<Frame> photos) {
    if (photos.size() < Passes.LEAST_FRAMES) {
      return List.of();
    }
    List<List<Frame>> sizes = new ArrayList<>(List.of(photos));
    if (Math.max(photos.get(0).width(), photos.get(0).height()) > LARGE_SIDE) {
      sizes.add(Parallel.map(photos.size(), j -> reduced(photos.get(j))));
    }
    sizes.removeIf(frames -> !SpeckWindow.fits(frames.get(0)));
    return sizes;
  }

  private static Frame reduced(Frame photo) {
    return Frame.of(photo.name(), photo.toImage(), FITTED_SIDE)
        .withPhotoSize(photo.photoWidth(), photo.photoHeight())
        .withTime(photo.time().orElse(null));
  }

  private List<FrameDetection> addTo(List<FrameDetection> found, ProgressMonitor progress) {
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
                .with(specks.get(j).stream().flatMap(speck -> placed(speck, j).stream()).toList()));
  }

  /** Where its photo has it, unless it is too unlikely for a box. */
  private Optional<FoundSpeck> placed(Speck speck, int j) {
    Rectangle2D.Double moved =
        aligned.motions().get(j).redo(speck.bounds(), roi.width(), roi.height());
    var subject = new Rectangle(speck.bounds());
    subject.setLocation((int) Math.round(moved.x), (int) Math.round(moved.y));
    if (!speck.earnsABox(segmentation.sensitivity())
        || !new Rectangle(roi.width(), roi.height()).contains(subject)) {
      return Optional.empty();
    }
    Rectangle area = Peaks.squareAround(subject, roi.width(), roi.height());
    var inWindow = new Rectangle(area);
    inWindow.translate(speck.bounds().x - subject.x, speck.bounds().y - subject.y);
    return Optional.of(
        new FoundSpeck(
            speck.boxIn(photos.get(j), subject, segmentation.sensitivity()),
            speck.shape(),
            new CloseUp(photos.get(j), subject, area, window.backgroundOf(j, inWindow))));
  }
}
