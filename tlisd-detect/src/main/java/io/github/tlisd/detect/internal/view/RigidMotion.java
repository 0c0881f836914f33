package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.image.internal.Warp;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/**
 * Where a frame shows the scene, against its usual place: turned about the frame's centre, then
 * moved right and down.
 *
 * @param angle in radians, clockwise
 */
public record RigidMotion(float x, float y, float angle) {
  public static final RigidMotion NONE = new RigidMotion(0, 0, 0);

  private static final double SLIGHT_TURN = 3;

  /** The same motion in a picture that many times as large. */
  RigidMotion scaled(float factor) {
    return new RigidMotion(x * factor, y * factor, angle);
  }

  /** About how far it moves a pixel, at most. */
  public double reach(int width, int height) {
    return Math.hypot(x, y) + Math.abs(angle) * Math.hypot(width, height) / 2;
  }

  /** By whole pixels, and without a turn that moves no pixel of such a frame by more than a few. */
  RigidMotion rounded(int width, int height) {
    boolean slight = new RigidMotion(0, 0, angle).reach(width, height) < SLIGHT_TURN;
    return new RigidMotion(Math.round(x), Math.round(y), slight ? 0 : angle);
  }

  RigidMotion inverse() {
    float cos = (float) Math.cos(angle);
    float sin = (float) Math.sin(angle);
    return new RigidMotion(-cos * x - sin * y, sin * x - cos * y, -angle);
  }

  /** From a pixel's usual place to its place in the frame. */
  Warp warp(int width, int height) {
    float cos = (float) Math.cos(angle);
    float sin = (float) Math.sin(angle);
    float centreX = (width - 1) / 2f;
    float centreY = (height - 1) / 2f;
    return new Warp(
        cos,
        sin,
        x + centreX - cos * centreX + sin * centreY,
        y + centreY - sin * centreX - cos * centreY);
  }

  /** A box of a frame of that size, put back with the scene. */
  public Rectangle2D.Double undo(Rectangle2D box, int width, int height) {
    Warp back = inverse().warp(width, height);
    int column = (int) box.getCenterX();
    int row = (int) box.getCenterY();
    return new Rectangle2D.Double(
        box.getX() + back.sourceX(column, row) - column,
        box.getY() + back.sourceY(column, row) - row,
        box.getWidth(),
        box.getHeight());
  }

  /** A box of the aligned frame, moved to where the photo has it. */
  public Rectangle2D.Double redo(Rectangle2D box, int width, int height) {
    return inverse().undo(box, width, height);
  }

  /** A plane of the frame, with the scene put back in its usual place. */
  public Plane undo(Plane plane) {
    return equals(NONE) ? plane : warp(plane.width(), plane.height()).nearest(plane);
  }

  /** The pixels of the aligned frame that its photo does not show, or that do not count. */
  public BitMask unseen(RegionOfInterest roi) {
    return BitMask.above(undo(roi.weights()).times(roi.weights()), 0).not();
  }

  /** A result for the aligned frame, moved to where the photo has it. */
  public Plane redo(Plane plane) {
    return equals(NONE) ? plane : inverse().undo(plane);
  }

  public BufferedImage redo(BufferedImage image) {
    if (equals(NONE)) {
      return image;
    }
    int width = image.getWidth();
    int height = image.getHeight();
    return Pixels.image(
        inverse().warp(width, height).nearest(Pixels.shrink(image, width, height), width),
        width,
        height);
  }
}
