package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The archive as users get it: unpacked elsewhere, and run through its launcher. */
class ArchiveIT {
  @TempDir static Path folder;
  private static Path home;
  private static Path launcher;

  @BeforeAll
  static void unpack() throws IOException {
    assumeTrue(File.separatorChar == '/', "Skipped: these tests use the POSIX launcher");
    try (var zip = new ZipFile(System.getProperty("tlisd.archive"))) {
      for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
        Files.createDirectories(folder.resolve("my tools").resolve(entry.getName()).getParent());
        Files.copy(zip.getInputStream(entry), folder.resolve("my tools").resolve(entry.getName()));
      }
    }
    home = folder.resolve("my tools/tlisd");
    launcher = home.resolve("bin/tlisd");
  }

  private static Run tlisd(Map<String, String> environment, Object... arguments)
      throws IOException, InterruptedException {
    return Run.external(
        folder,
        environment,
        "",
        Stream.concat(Stream.of("sh", launcher), Arrays.stream(arguments)).toArray());
  }

  /** This Java, and any other that TLISD_OTHER_JAVA names. */
  static Stream<String> javaHomes() {
    return Stream.of(System.getProperty("java.home"), System.getenv("TLISD_OTHER_JAVA"))
        .filter(path -> path != null && !path.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void theDemoRunsWithoutAWarning(String javaHome) throws IOException, InterruptedException {
    Run run =
        tlisd(
                Map.of("JAVA_HOME", javaHome),
                "demo",
                "--out",
                Files.createTempDirectory(folder, "demo"))
            .succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .startsWith("36 frames: 24 object, 12 empty")
        .containsPattern("F-measure 0\\.(9|8[5-9])");
    assertThat(home.resolve("bin/tlisd.cmd")).content().contains("\r\n");
  }

  @Test
  void aTerminalGetsAProgressBarOnStandardError() throws IOException, InterruptedException {
    Run run =
        tlisd(
                Map.of("JAVA_OPTS", "-Dtlisd.terminal=true"),
                "detect",
                new DemoScene(64, 48, 1).write(8, folder.resolve("bar")),
                "--out",
                "bar/out")
            .succeeded();
    assertThat(run.err()).containsPattern("\rDetecting +\\d+% \\[.*\\] +\\d/8 ");
    assertThat(run.out()).startsWith("8 frames");
  }

  @Test
  void withNoFolderForTheNativeLibrariesOneLineNamesTheWayOut()
      throws IOException, InterruptedException {
    Path input = new DemoScene(64, 48, 1).write(8, folder.resolve("locked"));
    // Nothing can be made inside a file, not even by root.
    Path closed = Files.createFile(folder.resolve("closed"));
    String options = "-Duser.home=" + closed + " -Djava.io.tmpdir=" + closed;

    Run run = tlisd(Map.of("JAVA_OPTS", options), "detect", input, "--out", "locked/out");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .contains(closed.toString(), "JAVA_OPTS=-Dorg.bytedeco.javacpp.cachedir=");
    options += " -Dorg.bytedeco.javacpp.cachedir=" + Loader.getCacheDir();
    tlisd(Map.of("JAVA_OPTS", options), "detect", input, "--out", "locked/out").succeeded();
  }

  @Test
  void aRunKeepsToTheMemoryThatIsStated() throws IOException, InterruptedException {
    Path input = new DemoScene(64, 48, 1).write(8, folder.resolve("small"));

    Run run = tlisd(Map.of(), "detect", input, "--out", "small/out", "--memory", "300m");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("do not fit into 300 MiB");
    assertThat(Run.of("detect", input, "--out", folder, "--memory", "lots").err())
        .startsWith("tlisd: --memory is 'lots'; give a size");
  }

  @Test
  void aKilledRunResumesToTheSameResults() throws IOException, InterruptedException {
    Path card = folder.resolve("card");
    for (int camera = 0; camera < 4; camera++) {
      for (DemoScene.Shot shot : new DemoScene(160, 120, camera).shots(16)) {
        Images.write(
            shot.frame().toImage(), card.resolve("cam" + camera).resolve(shot.frame().name()));
      }
    }
    Path out = folder.resolve("killed");
    Process process =
        new ProcessBuilder(
                "sh", launcher.toString(), "detect", card.toString(), "--out", out.toString())
            .start();
    while (process.isAlive() && !Files.exists(out.resolve("masks/cam1"))) {
      Thread.sleep(1);
    }
    assertThat(process.destroyForcibly().waitFor()).isEqualTo(137);
    assertThat(out.resolve("detections.json")).doesNotExist();
    FileTime finished = Files.getLastModifiedTime(out.resolve("masks/cam0/in000002.png"));
    tlisd(Map.of(), "detect", card, "--out", out).succeeded();
    assertThat(Files.getLastModifiedTime(out.resolve("masks/cam0/in000002.png")))
        .isEqualTo(finished);
    Path whole = folder.resolve("whole");
    Run.of("detect", card, "--out", whole).succeeded();
    assertThat(results(out)).isEqualTo(results(whole));
    for (Path file : results(whole)) {
      assertThat(out.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
    }
  }

  private static List<Path> results(Path out) throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files
          .filter(Files::isRegularFile)
          .map(out::relativize)
          .filter(file -> !file.startsWith(".tlisd"))
          .sorted()
          .toList();
    }
  }

  @Test
  void nonAsciiNamesSurviveTheCLocaleEvenWithoutTheLauncher()
      throws IOException, InterruptedException {
    for (DemoScene.Shot shot : new DemoScene(64, 48, 1).shots(8)) {
      Images.write(
          shot.frame().toImage(),
          new LocalStorage(folder).path("names/Forêt 森/é " + shot.frame().name()));
    }
    Run.external(
            folder,
            Map.of("LC_ALL", "C"),
            "",
            Path.of(System.getProperty("java.home"), "bin/java"),
            "-cp",
            home + "/lib/*",
            Main.class.getName(),
            "detect",
            "names",
            "--out",
            "named")
        .succeeded();
    assertThat(Files.readString(folder.resolve("named/frames.csv")))
        .contains("Forêt 森/é in000002.jpg,,object");
    assertThat(new LocalStorage(folder).path("named/masks/Forêt 森/é in000002.png")).exists();
  }

  @Test
  void evaluateAgreesWithTheIndependentScorer() throws IOException, InterruptedException {
    Path sequence = Run.shared("data/sequences/light/Lobby");
    String theirs =
        Run.external(
                folder,
                Map.of(),
                "",
                "/usr/bin/python3",
                Run.shared("reference/score.py"),
                sequence,
                "sh '" + launcher + "' detect {input} --out {out}")
            .succeeded()
            .out();
    assertThat(Run.of("evaluate", sequence).succeeded().out())
        .containsPattern("light/Lobby .* " + theirs.split(" +", -1)[1] + "\\R");
  }

  static Stream<Path> pagesWithCode() throws IOException {
    try (Stream<Path> pages = Files.walk(Run.ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(Run.ROOT.resolve("README.md")),
          pages.filter(page -> page.toString().endsWith(".md")).sorted())
          .filter(page -> !code(page).isEmpty() && !page.endsWith("spark.md"))
          .toList()
          .stream();
    }
  }

  private static String code(Path page) {
    return Pattern.compile("(?s)```java\n(.*?)```")
        .matcher(FileErrors.reading(page, () -> Files.readString(page)))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @MethodSource("pagesWithCode")
  void codeInTheDocsRunsInJShell(Path page) throws IOException, InterruptedException {
    Path work = Files.createTempDirectory(folder, "page");
    Files.move(
        new DemoScene(120, 90, 1).write(12, work.resolve("scene")),
        Files.createDirectory(work.resolve("card")).resolve("100RECNX"));
    // JShell would end a statement before a line that starts with a dot.
    Run run = jshell(work, code(page).replaceAll("\n +\\.", "."), "sh", launcher, "jshell");
    // The rows of a table of exact recoveries, up to the digit of their errors.
    Pattern.compile("(?m)^(\\| \\d+ \\| [\\d.]+ \\| \\d+ \\| )\\de-0[7-9]")
        .matcher(Files.readString(page))
        .results()
        .forEach(
            row ->
                assertThat(run.out())
                    .containsPattern(Pattern.quote(row.group(1)) + "\\de-(0[7-9]|1)"));
  }

  @Test
  void theNotebookGoesFromFramesToAnAblationWithPictures()
      throws IOException, InterruptedException {
    Path work = Files.createTempDirectory(folder, "notebook");
    var notebook = Notebook.read(Run.ROOT.resolve("examples/ablation.ipynb"));
    Stream<?> options = Arrays.stream(javaOptions(work).split(" ")).map(option -> "-R" + option);
    Stream<?> start =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin/jshell"),
            "-J-XX:TieredStopAtLevel=1",
            "--class-path",
            notebook.classPath(home),
            "--startup",
            Files.writeString(work.resolve("kernel.jsh"), Notebook.START_UP));

    Run run = jshell(work, notebook.script(home), Stream.concat(start, options).toArray());

    assertThat(run.out().lines()).filteredOn(line -> line.startsWith("picture of ")).hasSize(5);
    assertThat(run.out()).containsPattern("total variation +mean F 0\\.[7-9].*from S alone 0.*sd");
  }

  /** This JVM's flags for a short life suit a script too. */
  private static String javaOptions(Path work) {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.startsWith("-XX:"))
        .collect(Collectors.joining(" ", "", " -Djava.awt.headless=true -Djava.io.tmpdir=" + work));
  }

  /** Runs a script, which must reach its end without an error. */
  private static Run jshell(Path work, String script, Object... program)
      throws IOException, InterruptedException {
    Files.writeString(
        work.resolve("page.jsh"), script + "\nSystem.out.println(\"reached the end\")\n/exit\n");
    Run run =
        Run.external(
                work,
                Map.of("JAVA_OPTS", javaOptions(work)),
                "",
                Stream.concat(Arrays.stream(program), Stream.of("page.jsh")).toArray())
            .succeeded();
    // JShell reports errors and exceptions there, and goes on.
    assertThat(
            run.err()
                .lines()
                .filter(line -> !line.matches(".*(java.util.prefs|preferences directory).*")))
        .isEmpty();
    assertThat(run.out()).contains("reached the end").doesNotContain("Error", "Exception");
    return run;
  }
}
