package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.Tensors;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void detectWritesTheMegaDetectorFormatAndASafeTable() throws IOException {
    Path card = new DemoScene(120, 90, 1).write(12, folder.resolve("scene"));
    Files.move(card.resolve("in000005.jpg"), card.resolve("=cmd(\"x\"),1.jpg"));
    Files.write(card.resolve("zero.jpg"), new byte[0]);
    Path out = folder.resolve("out");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(
              Run.of("detect", card, "--out", out, "--size", 100, "--ignore", "0,0,0.1,0.1")
                  .succeeded()
                  .err())
          .startsWith("Skipped zero.jpg");
    } finally {
      Locale.setDefault(before);
    }
    JsonNode json = new ObjectMapper().readTree(out.resolve("detections.json").toFile());
    assertThat(json.at("/info/format_version").textValue()).isEqualTo("1.6");
    assertThat(json.at("/detection_categories/1").textValue()).isEqualTo("animal");
    assertThat(json.at("/images/1").toString())
        .isEqualTo("{\"file\":\"in000001.jpg\",\"detections\":[]}");
    assertThat(json.at("/images/12/detections").isNull()).isTrue();
    assertThat(json.at("/images/12/failure").textValue()).contains("empty");
    JsonNode box = json.at("/images/2/detections/0/bbox");
    Mask truth = Images.readMask(folder.resolve("scene/groundtruth/gt000002.png"));
    assertThat(
            truth.get(
                (int) (120 * (box.get(0).asDouble() + box.get(2).asDouble() / 2)),
                (int) (90 * (box.get(1).asDouble() + box.get(3).asDouble() / 2))))
        .isTrue();
    assertThat(Images.readMask(out.resolve("masks/in000002.png")).width()).isEqualTo(120);
    List<String> table = Files.readAllLines(out.resolve("frames.csv"));
    assertThat(table.get(0))
        .isEqualTo(
            "file,time,status,confidence,object_count,foreground_share,frame_number,note,seconds,event,camera,content_size,content_hash");
    assertThat(table.get(1))
        .matches(
            "\"'=cmd\\(\"\"x\"\"\\),1.jpg\",,object,0\\.\\d+,1,0\\.\\d+,,,,1,1,\\d+,crc32:\\w{8}");
    byte[] photo = Files.readAllBytes(card.resolve("in000001.jpg"));
    var crc = new CRC32();
    crc.update(photo);
    assertThat(table.get(2))
        .isEqualTo("in000001.jpg,,empty,0,0,0,,,,,1,%s,crc32:%08x", photo.length, crc.getValue());
  }

  @ParameterizedTest
  @CsvSource({"20240501_120003.mp4, 12:00:05", "20240501_120002.avi, 12:00:04"})
  void photosAndTheWideClipAfterThemAreOneEventWithAClockTime(String clip, String end)
      throws IOException, InterruptedException {
    Path photos = new DemoScene(192, 144, 1).write(24, folder.resolve("scene"));
    Path card = Files.createDirectory(folder.resolve("card"));
    for (int k = 0; k < 12; k++) {
      int time = k < 10 ? 10_000 * k : 120_000 + k - 10;
      Files.copy(
          photos.resolve(String.format(Locale.ROOT, "in%06d.jpg", k + 1)),
          card.resolve(String.format(Locale.ROOT, "20240501_%06d.jpg", time)));
    }
    Run.ffmpeg(
            card,
            "-r",
            5,
            "-start_number",
            13,
            "-i",
            photos.resolve("in%06d.jpg"),
            "-vf",
            "crop=192:108",
            "-c:v",
            "mpeg4",
            "-q:v",
            1,
            clip)
        .succeeded();

    Run.of("detect", card, "--out", folder.resolve("out")).succeeded();

    assertThat(Files.readAllLines(folder.resolve("out/events.csv")))
        .last()
        .asString()
        .contains(",,2024-05-01T12:00:00,2024-05-01T" + end + ",");
  }

  @Test
  void aDiskTooFullToSortOntoIsNoMistakeOfUsage() throws IOException {
    Path card = new DemoScene(128, 96, 1).write(6, folder.resolve("scene"));
    Run.of("detect", card, "--out", folder.resolve("out")).succeeded();
    // A sparse file, which takes no room until it is copied.
    try (var huge = new RandomAccessFile(card.resolve("huge.zip").toFile(), "rw")) {
      huge.setLength(Files.getFileStore(card).getUsableSpace() + (1L << 30));
    }

    Run run = Run.of("sort", folder.resolve("out"), "--to", folder.resolve("sorted"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("make room").hasLineCount(1);
  }

  @Test
  void aVideoIsOneEntryWithTheFormatsVideoFields() throws IOException, InterruptedException {
    Path photos = new DemoScene(128, 96, 1).write(30, folder.resolve("scene"));
    Run.ffmpeg(
            folder,
            "-r",
            5,
            "-i",
            photos.resolve("in%06d.jpg"),
            "-c:v",
            "mpeg4",
            "-q:v",
            1,
            "clip.mp4")
        .succeeded();
    Run.of("detect", folder.resolve("clip.mp4"), "--out", folder.resolve("out"), "--frame-step", 2)
        .succeeded();
    JsonNode images =
        new ObjectMapper().readTree(folder.resolve("out/detections.json").toFile()).get("images");
    assertThat(images).hasSize(1);
    assertThat(images.at("/0/file").textValue()).isEqualTo("clip.mp4");
    assertThat(images.at("/0/frame_rate").asDouble()).isEqualTo(5);
    assertThat(images.at("/0/frames_processed")).hasSize(15);
    assertThat(images.findValuesAsText("frame_number"))
        .contains("2", "4", "8")
        .doesNotContain("0", "1", "6");
    assertThat(folder.resolve("out/masks/clip.mp4/000028.png")).exists();
    assertThat(Files.readAllLines(folder.resolve("out/frames.csv")).get(15))
        .matches(".*,28,,5\\.6,1,1,\\d+,crc32:\\p{XDigit}{8}");
    assertThat(Files.readAllLines(folder.resolve("out/events.csv")).get(1))
        .startsWith("1,,0.4,5.6,10,clip.mp4,");
  }

  @Test
  void whatWasNotJudgedIsValidForMegaDetectorAndCanBeFlaggedForTimelapse() throws IOException {
    Path card = new DemoScene(120, 90, 1).write(2, folder.resolve("scene"));
    Files.write(card.resolve("z.mp4"), new byte[99]);
    File json = folder.resolve("out/detections.json").toFile();

    Run.of("detect", card, "--out", folder.resolve("out")).succeeded();
    JsonNode plain = new ObjectMapper().readTree(json).get("images");
    Run.of("detect", card, "--out", folder.resolve("out"), "--flag-undecided").succeeded();
    JsonNode flagged = new ObjectMapper().readTree(json).get("images");

    assertThat(plain).hasSize(3).allMatch(image -> image.get("detections").isNull());
    assertThat(plain.get(2).toString())
        .contains("\"frame_rate\":-1.0,\"frames_processed\":[],\"failure\"");
    assertThat(flagged)
        .hasSize(3)
        .allMatch(
            image ->
                !image.has("failure")
                    && image.has("note")
                    && image.at("/detections/0/conf").asDouble() > 0.2);
    assertThat(flagged.at("/2/frame_rate").asDouble()).isPositive();
    assertThat(flagged.at("/2/detections/0").has("frame_number")).isTrue();
  }

  @Test
  void evaluateAgreesWithTheReferenceScorer() throws IOException, InterruptedException {
    Path traps = Run.shared("data/traps");
    Path photos = folder.resolve("photos");
    List<String> labels =
        Files.readAllLines(traps.resolve("labels.csv")).stream()
            .filter(line -> line.matches("(file,|bursts/SEQ7(5104|6061)/|forest/NW1-15/).*"))
            .toList();
    for (String line : labels.subList(1, labels.size())) {
      String file = line.substring(0, line.indexOf(','));
      Files.createDirectories(photos.resolve(file).getParent());
      Files.copy(traps.resolve(file), photos.resolve(file));
    }
    Files.write(photos.resolve("labels.csv"), labels);
    Run.of("detect", photos, "--out", folder.resolve("out")).succeeded();
    String reference =
        Run.external(
                folder,
                Map.of(),
                "",
                "/usr/bin/python3",
                Run.shared("reference/score_traps.py"),
                photos,
                "out",
                "--pooled")
            .succeeded()
            .out();

    Function<String, List<String>> figures =
        text ->
            Pattern.compile("\\d\\.\\d{3}")
                .matcher(text)
                .results()
                .map(match -> match.group())
                .toList();
    assertThat(figures.apply(Run.of("evaluate", photos).succeeded().out()))
        .hasSize(19)
        .isEqualTo(figures.apply(reference));
  }

  @Test
  void findsThePersonInARealVideo() {
    Run.of("detect", Run.shared("data/video/LightSwitch.mp4"), "--out", folder, "--frame-step", 5)
        .succeeded();
    Mask truth =
        Images.readMask(Run.shared("data/sequences/light/LightSwitch/groundtruth/gt000055.png"));
    Mask found = Images.readMask(folder.resolve("masks/LightSwitch.mp4/001865.png"));
    double both =
        Mask.where(160, 120, i -> truth.get(i % 160, i / 160) && found.get(i % 160, i / 160))
            .area();
    assertThat(2 * both / (truth.area() + found.area())).isGreaterThan(0.6);
  }

  @Test
  void decomposeReportsNotConvergingAndHonoursPrecisionAndFormat() {
    Tensors.writeNpy(Tensor.of(Nd4j.rand(DataType.DOUBLE, 9, 5, 2)), folder.resolve("D.npy"));
    Run run =
        Run.of(
                "decompose",
                folder.resolve("D.npy"),
                "--out",
                folder,
                "--iterations",
                2,
                "--precision",
                "float",
                "--format",
                "mat")
            .succeeded();
    assertThat(run.out()).startsWith("{\"iterations\": 2, \"seconds\": ");
    assertThat(run.err()).contains("not converged");
    assertThat(Tensors.readMat(folder.resolve("C.mat"), "C").toString())
        .isEqualTo("Tensor[(9, 5, 2), FLOAT]");
  }

  @ParameterizedTest
  @CsvSource({"300, 12, 4", "9, 60, 3", "40, 17, 1", "2100, 7, 5"})
  void decomposeAgreesWithTheReferenceSolver(int n1, int n2, int n3)
      throws IOException, InterruptedException {
    Path reference = Run.shared("reference/paper.py");
    var random = new Random(n1);
    double[] values =
        IntStream.range(0, n1 * n2 * n3)
            .mapToDouble(
                i ->
                    0.5
                        + 0.3 * Math.sin(i % n1) * Math.cos(Math.floorDiv(i, n1))
                        + 0.02 * random.nextGaussian()
                        + (random.nextInt(20) == 0 ? 0.5 : 0))
            .toArray();
    Tensor data = Tensor.of(HostMemory.arrayOf(DataType.DOUBLE, values, n1, n2, n3));
    Tensors.writeNpy(data, folder.resolve("D.npy"));
    for (String method : List.of("paper", "no-illumination", "l1", "trpca")) {
      String theirs =
          Run.external(
                  folder,
                  Map.of(),
                  "",
                  "/usr/bin/python3",
                  reference,
                  "D.npy",
                  "theirs",
                  "--method",
                  method)
              .succeeded()
              .out();
      assertThat(
              Run.of("decompose", folder.resolve("D.npy"), "--out", folder, "--method", method)
                  .succeeded()
                  .out())
          .startsWith(theirs.substring(0, theirs.indexOf(',') + 1));
      for (String part : List.of("L.npy", "S.npy", "C.npy")) {
        assertThat(
                Tensors.read(folder.resolve(part))
                    .array()
                    .distance2(Tensors.read(folder.resolve("theirs").resolve(part)).array()))
            .as(method + " " + part)
            .isLessThan(1e-6 * data.norm());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "detect absent --out OUT|There is no absent",
        "detect . --out OUT --method best|choose tlisd",
        "detect . --out OUT --size 0|size must be",
        "detect . --out OUT --ignore 0,0,640,40|shares of the photo",
        "detect .|--out",
        "decompose pom.xml --out OUT|neither a .npy,",
        "decompose D.npy --out OUT --rho 0.5|rho must be",
        "evaluate src|no labelled sequence",
        "ablate absent --out OUT|not a folder",
        "sort src --to OUT|holds no frames.csv",
        "detect . --out OUT --event-gap -1|--event-gap must",
        "detect . --out OUT --sise 9|Did you mean --size?",
        "frobnicate|Unmatched"
      })
  void aMistakeExitsWithTwoAndNoStackTrace(String line, String message) {
    Run run =
        Run.of(
            Arrays.stream(line.split(" "))
                .map(word -> word.equals("OUT") ? folder.resolve("out") : word)
                .toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
