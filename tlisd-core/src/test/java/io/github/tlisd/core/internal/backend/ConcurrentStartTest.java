package io.github.tlisd.core.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class ConcurrentStartTest {
  /** Read early in the initialiser of JavaCPP's Pointer, which can thus be held up. */
  private static final String READ_BY_POINTER = "org.bytedeco.javacpp.maxbytes";

  /** Asks for the memory while the backend starts, as a survey does, at the worst moment. */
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
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                ConcurrentStartTest.class.getName())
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
