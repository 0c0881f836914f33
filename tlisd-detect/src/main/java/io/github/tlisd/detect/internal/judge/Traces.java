package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.image.internal.Plane;
import java.util.List;
import java.util.function.Function;

/** What the networks take for a faint object, though it is only a trace of one elsewhere. */
final class Traces {
  /** The power by which odds fall where a cell stirs more than it differs from other occasions. */
  private static final float ANOTHER_SHOTS = 2;

  /** A change of about 3%, on the scale of its cue. Less than that a codec leaves by itself. */
  private static final float LEAST_CHANGE = 1.4f;

  /** On that scale, how much more coarsely codecs keep colour than intensity. */
  private static final float COARSER_COLOUR = 1.6f;

  private static final float COMPRESSION = 5;

  private Traces() {}

  /** For each cell, the log odds against its holding an object. */
  static Plane oddsAgainst(List<Plane> inputs) {
    Function<String, Plane> cue = name -> inputs.get(PlaceHistory.INPUTS.indexOf(name));
    // Where a frame is more like other occasions than like its own, the visitor is another shot's.
    Plane anothers = cue.apply("stirred_pattern").minus(cue.apply("usual_pattern")).maxInPlace(0);
    Plane change =
        cue.apply("tint").copy().addInPlace(-COARSER_COLOUR).maxInPlace(cue.apply("light_size"));
    Plane tooFaint = change.blur(0.7).multiplyInPlace(-1).addInPlace(LEAST_CHANGE).maxInPlace(0);
    return anothers.multiplyInPlace(ANOTHER_SHOTS).addInPlace(COMPRESSION, tooFaint);
  }
}
