package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Box;
import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads boxes off the confidence of each pixel, one for each object. */
public final class Boxes {
  /**
   * What is taken for a neighbour's leg, its tail or what it carries.
   *
   * @param area how large it may be, as a share of the neighbour's
   * @param reach how far it may lie from it, as a share of the neighbour's size
   */
  private record Limb(double area, double reach) {}

  private static final Limb ALONE = new Limb(0.35, 0.25);
  private static final Limb AMONG_OTHERS = new Limb(0.2, 0.125);

  /**
   * A part as thick as this share of the view is a body of its own, however small beside another.
   */
  private static final double BODY = 0.025;

  /** Boxes of which one lies this far inside the other hold one object, cut by a stem. */
  private static final double MOSTLY_INSIDE = 0.5;

  /**
   * From this many objects on, a neck or a gap is more often between two of them than within one.
   */
  private static final int CROWD = 3;

  /** Unless one covers this share of the view: the ragged mask of a close animal has many necks. */
  private static final double CLOSE = 0.1;

  /** Of a box, as a share of its size. */
  private static final double MOST_MARGIN = 0.04;

  /** Bounds, pixels and confidence of an object, or of a part of one. */
  private record Part(Rectangle bounds, int area, float confidence, boolean body) {
    static Part of(Region region, Plane confidences, int viewWidth) {
      Rectangle bounds = region.bounds();
      return new Part(
          bounds,
          region.area(),
          region.max(confidences),
          region.area() >= BODY * viewWidth * Math.max(bounds.width, bounds.height));
    }

    boolean owns(Part smaller, Limb limb) {
      var near = new Rectangle(bounds);
      int reach = (int) (limb.reach * Math.sqrt(area)) + 2;
      near.grow(reach, reach);
      return near.intersects(smaller.bounds)
          && ((!smaller.body && smaller.area < limb.area * area)
              || sharedPart(bounds, smaller.bounds) > MOSTLY_INSIDE);
    }

    Part with(Part other) {
      return new Part(
          bounds.union(other.bounds),
          area + other.area,
          Math.max(confidence, other.confidence),
          body || other.body);
    }
  }

  private Boxes() {}

  /**
   * In the pixels of the photo.
   *
   * @param margin around each mask, as a share of the longer side
   */
  public static List<Box> of(Plane confidences, RegionOfInterest roi, double margin, Frame frame) {
    BitMask drawn = BitMask.above(confidences, Confidence.LEAST);
    if (drawn.isEmpty()) {
      return List.of();
    }
    BitMask sure = BitMask.above(confidences, Math.nextDown((float) Box.USUAL_CUT));

    List<Part> whole = joined(parts(sure, confidences, List::of), ALONE);
    boolean crowd = whole.size() >= CROWD && whole.get(0).area < CLOSE * sure.bits().length;
    List<Part> objects =
        crowd ? joined(parts(sure, confidences, Necks::part), AMONG_OTHERS) : whole;
    Stream<Part> weak =
        joined(parts(drawn.and(sure.not()), confidences, List::of), ALONE).stream()
            .filter(part -> objects.stream().noneMatch(object -> object.owns(part, ALONE)));
    return Stream.concat(objects.stream(), weak)
        .map(
            part ->
                box(
                    widened(part.bounds, margin, roi),
                    part.confidence,
                    new Dimension(roi.width(), roi.height()),
                    frame))
        .toList();
  }

  public static Rectangle rectangle(Box box) {
    return new Rectangle(box.x(), box.y(), box.width(), box.height());
  }

  /** The area that two rectangles share, as a share of the smaller. */
  public static double sharedPart(Rectangle a, Rectangle b) {
    Rectangle shared = a.intersection(b);
    return shared.isEmpty()
        ? 0
        : (double) shared.width
            * shared.height
            / Math.min((double) a.width * a.height, (double) b.width * b.height);
  }

  private static List<Part> joined(List<Part> parts, Limb limb) {
    List<Part> objects = new ArrayList<>();
    for (Part part :
        parts.stream().sorted(Comparator.comparingInt(Part::area).reversed()).toList()) {
      OptionalInt owner =
          IntStream.range(0, objects.size())
              .filter(k -> objects.get(k).owns(part, limb))
              .findFirst();
      if (owner.isPresent()) {
        objects.set(owner.getAsInt(), objects.get(owner.getAsInt()).with(part));
      } else {
        objects.add(part);
      }
    }
    return objects;
  }

  /** Regions that nearly touch are one part, unless the function parts them. */
  private static List<Part> parts(
      BitMask mask, Plane confidences, Function<BitMask, List<BitMask>> bodies) {
    List<Part> parts = new ArrayList<>();
    for (Region near : mask.grow(Math.max(1, mask.width() / 320)).regions(true)) {
      Rectangle window = near.bounds();
      Plane inWindow = confidences.crop(window);
      for (BitMask body :
          bodies.apply(near.paintInto(new BitMask(window.width, window.height), window))) {
        body.and(mask.crop(window)).regions(true).stream()
            .map(region -> Part.of(region, inWindow, mask.width()))
            .reduce(Part::with)
            .ifPresent(
                part -> {
                  part.bounds.translate(window.x, window.y);
                  parts.add(part);
                });
      }
    }
    return parts;
  }

  /** With its margin, as far as the frame and the pixels that count go. */
  private static Rectangle widened(Rectangle bounds, double margin, RegionOfInterest roi) {
    // A small box would be mostly margin.
    double most = MOST_MARGIN * Math.sqrt(bounds.width * bounds.height);
    Rectangle wide =
        Region.around(
            bounds,
            Math.min((int) most, (int) Math.round(margin * Math.max(roi.width(), roi.height()))),
            roi.weights());
    Rectangle counted =
        BitMask.above(roi.weights().crop(wide), 0).regions(true).stream()
            .map(Region::bounds)
            .reduce(Rectangle::union)
            .orElseThrow();
    counted.translate(wide.x, wide.y);
    return counted;
  }

  /** From bounds in a picture of that size. */
  static Box box(Rectangle bounds, float confidence, Dimension size, Frame frame) {
    Rectangle area =
        Resizing.covering(bounds, size, new Dimension(frame.photoWidth(), frame.photoHeight()));
    return new Box(
        area.x,
        area.y,
        area.width,
        area.height,
        Math.floor(1000.0 * Math.min(1, confidence) + 1e-4) / 1000);
  }
}
