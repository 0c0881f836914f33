package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Box;
import io.github.tlisd.detect.internal.pictures.CloseUp;
import io.github.tlisd.image.internal.BitMask;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * A {@link Speck} that has a box, where the photo shows it.
 *
 * @param box in the photo's own pixels
 * @param shape its pixels within the bounds of its close-up's subject
 */
public record FoundSpeck(Box box, BitMask shape, CloseUp closeUp) {
  /** The share of the smaller of two boxes that must lie in the other. */
  private static final double INSIDE = 0.5;

  /** The share of a box from which a speck is its whole object: the cells' boxes are loose. */
  private static final double FILLING = 0.3;

  private static final int HERD = 2;

  /** Whether it is an object, and so part of the mask. */
  public boolean isSure() {
    return box.confidence() >= Box.USUAL_CUT;
  }

  /**
   * The earlier ones, and those that add to the known boxes. One that is a known object lends it
   * its close-up; within a larger one, several are the members of a herd, and one alone is a part
   * of it.
   */
  static List<FoundSpeck> beside(
      List<Box> known, List<FoundSpeck> earlier, List<FoundSpeck> specks) {
    List<FoundSpeck> kept = new ArrayList<>(earlier);
    for (FoundSpeck speck : specks) {
      Box holder = known.stream().filter(speck::liesIn).findFirst().orElse(null);
      if (holder == null
          || (speck.isMemberOf(holder)
              && specks.stream().filter(other -> other.isMemberOf(holder)).count() >= HERD)) {
        kept.add(speck);
      } else if (speck.fills(holder)
          && kept.stream().noneMatch(other -> other.box.equals(holder))) {
        kept.add(new FoundSpeck(holder, new BitMask(0, 0), speck.closeUp));
      }
    }
    kept.sort(Comparator.comparingDouble(speck -> -speck.box.confidence()));
    return List.copyOf(kept);
  }

  private boolean liesIn(Box other) {
    return Boxes.sharedPart(Boxes.rectangle(box), Boxes.rectangle(other)) > INSIDE;
  }

  private boolean fills(Box other) {
    return (double) box.width() * box.height() > FILLING * other.width() * other.height();
  }

  private boolean isMemberOf(Box other) {
    return isSure() && liesIn(other) && !fills(other);
  }

  /** Adds it to a mask of the frame at any size, in which it covers a pixel at least. */
  void paintInto(BitSet mask, Dimension size) {
    Rectangle subject = closeUp.subject();
    for (int i = 0; i < shape.bits().length; i++) {
      if (shape.bits()[i]) {
        Rectangle area =
            closeUp.pixelAt(subject.x + i % shape.width(), subject.y + i / shape.width(), size);
        for (int y = area.y; y < area.y + area.height; y++) {
          mask.set(y * size.width + area.x, y * size.width + area.x + area.width);
        }
      }
    }
  }
}
