package io.github.tlisd.io.internal.results;

import java.util.Set;

/** The names in an output folder. */
public final class ResultFiles {
  public static final String FRAMES = "frames.csv";
  public static final String EVENTS = "events.csv";
  public static final String DETECTIONS = "detections.json";
  public static final String RUN = "run.json";
  public static final String REPORT = "report.html";
  public static final String VERDICTS = "verdicts.csv";
  public static final String VERDICT_TIES = "verdict-ties.csv";
  public static final String FINDINGS = "findings.json";
  public static final String PREVIOUS = "previous";

  /** What no survey may take for its input. */
  public static final Set<String> PICTURE_FOLDERS =
      Set.of("masks", "previews", "specks", "background", "illumination");

  public static final Set<String> TABLES =
      Set.of(FRAMES, EVENTS, DETECTIONS, RUN, REPORT, VERDICTS, VERDICT_TIES, FINDINGS);

  private ResultFiles() {}
}
