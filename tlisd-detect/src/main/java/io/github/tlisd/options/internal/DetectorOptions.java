package io.github.tlisd.options.internal;

import io.github.tlisd.detect.MovingObjectDetector;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose a detector. */
public final class DetectorOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "tlisd (default), paper, pcp or trpca.")
  private String method = "tlisd";

  @Option(
      names = "--sensitivity",
      paramLabel = "X",
      description =
          "1 by default; 2 finds fainter objects with more false alarms, 0.5 only plain ones.")
  private double sensitivity = 1;

  @Option(
      names = "--small-objects",
      description =
          "Also find far objects of a few pixels, as in a time-lapse. Slower, and with more false"
              + " alarms.")
  private boolean smallObjects;

  @Option(
      names = "--ignore",
      paramLabel = "REGION",
      description =
          "A region to ignore: an image that is white there, or X,Y,WIDTH,HEIGHT in shares of the"
              + " photo from its top left, such as 0,0.9,1,0.1. May be repeated.")
  private List<String> ignored = new ArrayList<>();

  public MovingObjectDetector detector() {
    MovingObjectDetector detector = MovingObjectDetector.method(method).sensitivity(sensitivity);
    detector = smallObjects ? detector.smallObjects() : detector;
    return ignored.isEmpty() ? detector : detector.ignoring(IgnoredRegions.parse(ignored));
  }
}
