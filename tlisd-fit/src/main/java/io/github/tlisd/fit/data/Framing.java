package io.github.tlisd.fit.data;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.image.internal.BitMask;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a view at another size: what a different lens would have shown. */
record Framing(Rectangle area, int side) {
  /** The whole view where a label does not say which part holds the animal. */
  static Framing choose(List<Shot> shots, Dice dice) {
    Frame first = shots.get(0).frame();
    double pixels =
        Grid.USUAL_PIXELS * (dice.chance(0.15) ? dice.between(0.2, 0.5) : dice.between(0.8, 1.1));
    double least =
        Math.max(0.4, Math.min(1, 0.75 * Math.sqrt(pixels / first.width() / first.height())));
    double share =
        shots.stream().anyMatch(Shot::unplaced) || dice.chance(0.3) ? 1 : dice.between(least, 1);
    int width = (int) (share * first.width());
    int height = (int) (share * first.height());
    return new Framing(
        new Rectangle(
            dice.below(first.width() - width + 1),
            dice.below(first.height() - height + 1),
            width,
            height),
        (int) (Math.max(width, height) * Math.sqrt(pixels / width / height)));
  }

  Shot apply(Shot shot) {
    Frame frame =
        Frame.of(
            "", shot.frame().toImage().getSubimage(area.x, area.y, area.width, area.height), side);
    return new Shot(
            frame, shot.object().crop(area), shot.unknown().crop(area), box(shot), shot.unplaced())
        .showing(frame);
  }

  Mask apply(Mask overlays) {
    Mask cropped = BitMask.of(overlays).crop(area).toMask();
    return 2 * cropped.area() < area.width * area.height ? cropped : Mask.empty(1, 1);
  }

  /** A box that is cut no longer fits its animal, whose place then stays unknown. */
  private Rectangle2D.@Nullable Double box(Shot shot) {
    Rectangle2D.Double shares = shot.box();
    Rectangle box = shares == null ? null : Shot.scaled(shares, shot.object());
    return box == null || !area.contains(box)
        ? null
        : new Rectangle2D.Double(
            (box.x - area.x) / area.getWidth(),
            (box.y - area.y) / area.getHeight(),
            box.width / area.getWidth(),
            box.height / area.getHeight());
  }
}
