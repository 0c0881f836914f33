package io.github.tlisd.core.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ConcurrentStartTest {
  /** Read early in the initialiser of JavaCPP's Pointer, which can thus be held up. */
  private static final String READ_BY_POINTER = "org.bytedeco.javacpp.maxbytes";

  /** Asks for the memory while the backend starts, as a survey does, at the worst moment. */
  static final class AsksForMemory {
    public static void main(String[] arguments) throws InterruptedException {
      var starter = new Thread(Backend::start);
      var stalling =
          new Properties(System.getProperties()) {
            @Override
            public String getProperty(String key) {
              if (key.equals(READ_BY_POINTER) && starter.getState() == Thread.State.NEW) {
                starter.start();
                awaitStandstill(starter);
              }
              return super.getProperty(key);
            }
          };
      System.setProperties(stalling);
      MemoryLimit.bytes();
      assertThat(starter.getState()).isNotEqualTo(Thread.State.NEW);
      starter.join();
    }
  }

  /** Loads one library after another while the backend is prepared, as the JDK may. */
  static final class LoadsLibraries {
    public static void main(String[] arguments) throws IOException {
      Path library = Path.of(System.getProperty("java.home"), "lib", "libprefs.so");
      CompletableFuture<Void> prepared = Backend.prepare();
      for (int count = 0; !prepared.isDone(); count++) {
        System.load(Files.copy(library, Path.of(arguments[0], count + ".so")).toString());
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
      }
      Backend.start();
    }
  }

  private static void awaitStandstill(Thread thread) {
    StackTraceElement[] before;
    do {
      before = thread.getStackTrace();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
    } while (!Arrays.equals(before, thread.getStackTrace()));
  }

  @Test
  void twoThreadsThatStartItTogetherDoNotWaitForEachOther()
      throws IOException, InterruptedException {
    assertEnds(AsksForMemory.class, "");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void otherLibrariesMayLoadWhileItIsPrepared(@TempDir Path folder)
      throws IOException, InterruptedException {
    assertEnds(LoadsLibraries.class, folder.toString());
  }

  private static void assertEnds(Class<?> program, String argument)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                program.getName(),
                argument)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("it ends").isTrue();
      assertThat(process.exitValue()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }
}
