package io.github.tlisd.detect.internal.live;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.judge.Segmentation;
import io.github.tlisd.detect.internal.model.Judge;
import io.github.tlisd.detect.internal.pipeline.WindowSolver;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** The file of a {@code BackgroundModel}. docs/formats.md lays it out. */
public final class ModelFile {
  private static final byte[] MAGIC = "TLISDBG\n".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 4;

  private ModelFile() {}

  public static void write(FittedBackground model, OutputStream file) throws IOException {
    var crc = new CRC32();
    var out = new ModelOutput(new DataOutputStream(new CheckedOutputStream(file, crc)));
    Judge judge = model.segmentation().judge();
    float sensitivity = (float) model.segmentation().sensitivity();
    out.data().write(MAGIC);
    out.numbers(VERSION);
    new ViewFile(model.view(), sensitivity).write(out, judge);
    ViewModel former = model.former();
    out.numbers(former == null ? 0 : 1);
    if (former != null) {
      new ViewFile(former, sensitivity).write(out, judge);
    }
    out.numbers(model.strangers().count());
    out.frames(model.strangers().frames());
    out.numbers((int) crc.getValue());
  }

  public static FittedBackground read(Path file, Judge judge) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw new IOException(
            "it is not a background model; name a file that BackgroundModel.save wrote");
      }
      int version = in.readInt();
      if (version < 1 || version > VERSION) {
        throw new IOException(
            "it has format version "
                + version
                + ", and this release reads up to version "
                + VERSION
                + "; upgrade, or fit it again");
      }
      checkSum(file);
      return read(new ModelInput(in, version, Files.size(file)), judge);
    }
  }

  /** First, so that nothing is computed from damaged numbers. */
  private static void checkSum(Path file) throws IOException {
    var crc = new CRC32();
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      byte[] buffer = new byte[1 << 16];
      for (long left = Files.size(file) - Integer.BYTES; left > 0; left -= buffer.length) {
        int count = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, count);
        crc.update(buffer, 0, count);
      }
      ModelInput.check(in.readInt() == (int) crc.getValue());
    }
  }

  private static FittedBackground read(ModelInput in, Judge judge) throws IOException {
    ViewFile current = ViewFile.read(in, judge);
    Backgrounds backgrounds = current.view().backgrounds();
    boolean more = in.version() >= 4;
    ViewModel former = more && in.number(0, 1) == 1 ? ViewFile.read(in, judge).view() : null;
    RegionOfInterest roi = backgrounds.roi();
    WindowSolver solver = backgrounds.solver();
    int count = more ? in.number(0, Strangers.LASTING) : 0;
    List<Frame> strangers = in.frames(Math.min(count, Strangers.KEPT), roi.width(), roi.height());
    return new FittedBackground(
        solver,
        new Segmentation(judge, null, current.sensitivity()),
        current.view(),
        former,
        Strangers.of(strangers, count, frames -> new NewView(solver, judge, roi, frames)));
  }
}
