package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Mask;
import io.github.tlisd.detect.internal.events.EventGap;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Region;
import io.github.tlisd.io.Event;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.report.Report;
import io.github.tlisd.io.internal.results.Csv;
import io.github.tlisd.io.internal.results.DetectionsJson;
import io.github.tlisd.io.internal.results.FindingsFile;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.ResultFiles;
import io.github.tlisd.io.internal.results.RunFile;
import io.github.tlisd.io.internal.verdicts.Verdicts;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The files of an output folder that speak of the whole run. */
public final class Tables {
  private Tables() {}

  /** By name, in the order of writing. The results' folder must be absolute. */
  public static Map<String, AtomicFiles.Content> ofRun(
      Findings findings, Surveyor surveyor, EventGap eventGap, SurveyInput input, Path results) {
    var settings =
        new FindingsFile.Settings(
            surveyor.pipeline().method(),
            surveyor.outputs().contains(Surveyor.Output.FLAGS),
            surveyor.outputs().contains(Surveyor.Output.REPORT),
            eventGap.photos(),
            eventGap.stated());
    Map<String, AtomicFiles.Content> tables = new LinkedHashMap<>();
    tables.put(ResultFiles.FINDINGS, out -> FindingsFile.write(settings, findings.rows(), out));
    tables.put(
        ResultFiles.RUN,
        out -> RunFile.write(input.path(), results, settings(surveyor, eventGap), out));
    tables.putAll(
        underVerdicts(
            settings,
            findings::rows,
            findings::events,
            findings.verdicts(),
            results,
            input.storage().path("")));
    return tables;
  }

  /**
   * Those that change with the verdicts.
   *
   * @param originals the folder that the frames' names start from
   */
  public static Map<String, AtomicFiles.Content> underVerdicts(
      FindingsFile.Settings settings,
      Supplier<Stream<FrameRow>> rows,
      Supplier<Stream<Event>> events,
      Verdicts verdicts,
      Path results,
      Path originals) {
    Map<String, AtomicFiles.Content> tables = new LinkedHashMap<>();
    tables.put(ResultFiles.FRAMES, out -> Csv.writeFrames(rows.get(), out));
    tables.put(ResultFiles.EVENTS, out -> Csv.writeEvents(events.get(), out));
    tables.put(
        ResultFiles.DETECTIONS,
        out ->
            DetectionsJson.write(
                rows.get().map(FrameRow::frame).iterator(),
                settings.method(),
                settings.flagging(),
                out));
    if (settings.report()) {
      tables.put(
          ResultFiles.REPORT,
          out ->
              Report.write(
                  rows.get(),
                  verdicts,
                  RunFile.link(results, originals).replaceFirst("/?$", "/"),
                  Map.of(),
                  out));
    }
    return tables;
  }

  /** Of frames in the order of their rows, which go folder by folder. */
  public static Event event(int number, List<FrameRecord> frames) {
    return new Event(
        number,
        List.copyOf(
            ShootingOrder.sorted(
                frames, FrameRecord::file, FrameRecord::taken, FrameRecord::offset)));
  }

  /** All but the number of threads, which changes no result. */
  private static Map<String, Object> settings(Surveyor surveyor, EventGap eventGap) {
    Pipeline pipeline = surveyor.pipeline();
    Segmentation segmentation = pipeline.segmentation();
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("method", surveyor.pipeline().method());
    settings.put("sensitivity", segmentation.sensitivity());
    settings.put("small_objects", pipeline.smallObjects());
    settings.put("size", surveyor.size());
    settings.put("frame_step", surveyor.frameStep());
    settings.put("event_gap", eventGap.photos().toMillis() / 1e3);
    settings.put("video_event_gap", eventGap.video().toMillis() / 1e3);
    settings.put("ignore", pipeline.ignored() == null ? List.of() : rectangles(pipeline.ignored()));
    settings.put("images", surveyor.outputs().contains(Surveyor.Output.IMAGES));
    settings.put("previews", surveyor.outputs().contains(Surveyor.Output.PREVIEWS));
    settings.put("report", surveyor.outputs().contains(Surveyor.Output.REPORT));
    settings.put("flag_undecided", surveyor.outputs().contains(Surveyor.Output.FLAGS));
    settings.put("priors", pipeline.solver().priors().toString());
    settings.put("decomposer", withoutAddresses(pipeline.solver().decomposer()));
    settings.put("tuning", withoutAddresses(pipeline.solver().tuning()));
    settings.put("mask_rule", withoutAddresses(segmentation.rule()));
    settings.put("solve_size", pipeline.size().name().toLowerCase(Locale.ROOT));
    settings.put(
        "judge",
        segmentation.usesJudge() || pipeline.smallObjects() ? segmentation.judge().hash() : "");
    return settings;
  }

  /** The text of a lambda, or of a class without its own, differs from run to run. */
  private static String withoutAddresses(Object stage) {
    return stage.toString().replaceAll("\\$\\$Lambda[$/\\w]*|@\\p{XDigit}+", "");
  }

  /** As {@code --ignore} takes them: runs of pixels, joined with equal ones below. */
  private static List<String> rectangles(Mask mask) {
    List<Rectangle> all = new ArrayList<>();
    Map<List<Integer>, Rectangle> latest = new HashMap<>();
    for (Region region : BitMask.of(mask).regions(true)) {
      for (Region.Run run : region.runs()) {
        Rectangle above = latest.get(List.of(run.start(), run.end()));
        if (above != null && above.y + above.height == run.y()) {
          above.height++;
        } else {
          all.add(new Rectangle(run.start(), run.y(), run.end() - run.start(), 1));
          latest.put(List.of(run.start(), run.end()), all.get(all.size() - 1));
        }
      }
    }
    return all.stream()
        .map(
            area ->
                String.format(
                    Locale.ROOT,
                    "%.5f,%.5f,%.5f,%.5f",
                    area.getX() / mask.width(),
                    area.getY() / mask.height(),
                    area.getWidth() / mask.width(),
                    area.getHeight() / mask.height()))
        .toList();
  }
}
