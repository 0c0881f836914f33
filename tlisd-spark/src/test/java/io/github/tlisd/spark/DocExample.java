package io.github.tlisd.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;

/** Compiles and runs the Java code of docs/spark.md, with a local folder for its cluster path. */
final class DocExample {
  private DocExample() {}

  static Object run(SparkSession spark, Path input, Path work)
      throws IOException, ReflectiveOperationException {
    String code =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of(System.getProperty("tlisd.root"), "docs/spark.md")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    Path source =
        Files.writeString(
            work.resolve("Example.java"),
            "import io.github.tlisd.detect.*; import io.github.tlisd.spark.*; import"
                + " org.apache.spark.sql.*; public class Example { public static long"
                + " run(SparkSession spark) {"
                + code.replace("hdfs:///survey", input.toString())
                + "return kept; } }");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    try (var loader =
        new URLClassLoader(new URL[] {work.toUri().toURL()}, DocExample.class.getClassLoader())) {
      return loader.loadClass("Example").getMethod("run", SparkSession.class).invoke(null, spark);
    }
  }
}
