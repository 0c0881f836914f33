package io.github.tlisd.options.internal;

import io.github.tlisd.io.Frames;
import picocli.CommandLine.Option;

/** The options that say how a survey reads its frames and reports them. */
public final class SurveyOptions {
  @Option(
      names = "--size",
      paramLabel = "PIXELS",
      description = "The longest side to work at; 512 by default. Results come back at full size.")
  public int size = Frames.DEFAULT_SIZE;

  @Option(
      names = "--frame-step",
      paramLabel = "N",
      description = "Take every Nth frame of a video; 1 by default.")
  public int frameStep = 1;

  @Option(
      names = "--flag-undecided",
      description =
          "In detections.json, box undecided and failed frames, so that Timelapse lists them.")
  public boolean flagging;
}
