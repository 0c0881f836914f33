package io.github.tlisd.fit.planting;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.image.internal.BitMask;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;

/** A part of a view at another size: what a different lens would have shown. */
record Crop(Rectangle area, Dimension size) {
  /** The whole view where a label does not say which part holds the animal. */
  static Crop choose(List<LabelledFrame> window, SeededRandom random) {
    Frame first = window.get(0).frame();
    double pixels =
        Grid.USUAL_PIXELS
            * (random.chance(0.18) ? random.size(0.07, 0.5) : random.between(0.8, 1.1));
    double least =
        Math.max(0.4, Math.min(1, 0.75 * Math.sqrt(pixels / first.width() / first.height())));
    double share =
        window.stream().anyMatch(LabelledFrame::unplaced) || random.chance(0.3)
            ? 1
            : random.between(least, 1);
    int width = (int) (share * first.width());
    int height = (int) (share * first.height());
    return new Crop(
        anywhereIn(first, width, height, random),
        Pixels.within(
            new Dimension(width, height),
            (int) (Math.max(width, height) * Math.sqrt(pixels / width / height))));
  }

  /**
   * Most of a view, often in its own pixels, whose finest noise a speck must stand out of. Or else
   * flattened, as ground looks from far off.
   */
  static Crop distant(Frame frame, SeededRandom random) {
    boolean flattened = random.chance(0.5);
    int width = (int) (random.between(0.55, 1) * frame.width());
    int height = (int) (random.between(flattened ? 0.9 : 0.55, 1) * frame.height());
    float scale = random.chance(0.6) ? 1 : random.between(0.6, 0.9);
    return new Crop(
        anywhereIn(frame, width, height, random),
        new Dimension(
            (int) (scale * width), (int) (scale * height / (flattened ? random.size(1.5, 4) : 1))));
  }

  private static Rectangle anywhereIn(Frame frame, int width, int height, SeededRandom random) {
    return new Rectangle(
        random.below(frame.width() - width + 1),
        random.below(frame.height() - height + 1),
        width,
        height);
  }

  LabelledFrame apply(LabelledFrame labelled) {
    BufferedImage part =
        labelled.frame().toImage().getSubimage(area.x, area.y, area.width, area.height);
    Frame frame =
        Frame.of("", size.width, size.height, Pixels.shrink(part, size.width, size.height));
    return new LabelledFrame(
            frame,
            labelled.object().crop(area),
            labelled.unknown().crop(area),
            boxes(labelled),
            labelled.unplaced())
        .showing(frame);
  }

  Mask apply(Mask overlays) {
    Mask cropped = BitMask.of(overlays).crop(area).toMask();
    return 2 * cropped.area() < area.width * area.height ? cropped : Mask.empty(1, 1);
  }

  /** A box that is cut no longer fits its animal, whose place then stays unknown. */
  private List<Rectangle2D.Double> boxes(LabelledFrame labelled) {
    return labelled.boxes().stream()
        .map(shares -> LabelledFrame.scaled(shares, labelled.object()))
        .filter(area::contains)
        .map(
            box ->
                new Rectangle2D.Double(
                    (box.x - area.x) / area.getWidth(),
                    (box.y - area.y) / area.getHeight(),
                    box.width / area.getWidth(),
                    box.height / area.getHeight()))
        .toList();
  }
}
