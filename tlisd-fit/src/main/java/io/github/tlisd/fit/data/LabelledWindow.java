package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.detect.internal.occasion.Occasions;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Frames that are decomposed together.
 *
 * @param overlays those of the real frames, which planted light would hide
 */
public record LabelledWindow(List<LabelledFrame> frames, Mask overlays) {
  /** A box under this share of the frame is tiny. */
  public static final double TINY = 0.001;

  /** Whoever marked mostly tiny objects did not give up in the distance, so there all is known. */
  public LabelledWindow toTheHorizon() {
    List<Rectangle2D.Double> boxes = frames.stream().flatMap(own -> own.boxes().stream()).toList();
    long tiny = boxes.stream().filter(box -> box.width * box.height < TINY).count();
    return 2 * tiny <= boxes.size()
        ? this
        : new LabelledWindow(
            frames.stream()
                .map(
                    own ->
                        own.boxes().isEmpty()
                            ? own
                            : LabelledFrame.boxed(own.frame(), own.boxes(), 0))
                .toList(),
            overlays);
  }

  /** Whether most of its frames are known to be minutes from the next, as no burst's are. */
  public boolean isTimeLapse() {
    List<Frame> photos = photos();
    long apart =
        IntStream.range(1, photos.size())
            .filter(
                j ->
                    Occasions.between(photos.get(j - 1), photos.get(j))
                        .filter(pause -> pause.compareTo(Occasions.MOMENT) >= 0)
                        .isPresent())
            .count();
    return apart > 0.6 * photos.size();
  }

  public List<Frame> photos() {
    return frames.stream().map(LabelledFrame::frame).toList();
  }
}
