package io.github.tlisd.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.detect.Survey;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job jar under spark-submit, with executors in processes of their own. */
class SubmitIT {
  /** What a Spark installation lacks, and so must come from the job jar. */
  private static final Pattern OURS =
      Pattern.compile(
          "tlisd-|nd4j|bytedeco|twelvemonkeys|drewnoakes|picocli|JTransforms|commons-csv|slf4j-nop");

  @Test
  void separateExecutorsGiveTheSingleMachineResults(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path home = Files.createDirectories(folder.resolve("spark/jars")).getParent();
    Files.createFile(home.resolve("RELEASE"));
    int count = 0;
    for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (jar.endsWith(".jar") && !OURS.matcher(jar).find()) {
        Files.createSymbolicLink(home.resolve("jars/" + count++ + ".jar"), Path.of(jar));
      }
    }
    Path input = GeneratedSurvey.write(folder.resolve("survey")).resolve("north");
    Survey.of(input).run(folder.resolve("single"));
    List<String> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin/java").toString()));
    Stream.of("sun.nio.ch", "java.nio", "java.lang.invoke", "java.util", "java.net")
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-cp",
            home.resolve("jars") + "/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.driver.host=127.0.0.1",
            "--conf",
            "spark.driver.bindAddress=127.0.0.1",
            Path.of("target/tlisd-spark-job.jar").toAbsolutePath().toString(),
            input.toString(),
            "--out",
            folder.resolve("cluster").toString(),
            "--masks"));
    Path log = folder.resolve("log");
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                // This JVM's flags for a short life suit the driver and its executors too.
                "JAVA_TOOL_OPTIONS",
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(flag -> flag.startsWith("-XX:"))
                    .collect(Collectors.joining(" ")),
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    Process submit = builder.start();
    try {
      boolean ended = submit.waitFor(5, TimeUnit.MINUTES);
      assertThat(ended && submit.exitValue() == 0).as(Files.readString(log)).isTrue();
    } finally {
      submit.descendants().forEach(ProcessHandle::destroyForcibly);
      submit.destroyForcibly();
      for (int link = 0; link < count; link++) {
        Files.delete(home.resolve("jars/" + link + ".jar"));
      }
    }
    assertThat(Files.readString(log)).containsPattern("Finished task .* \\(executor [01]\\)");
    GeneratedSurvey.assertSameResults(folder.resolve("cluster"), folder.resolve("single"));
  }
}
