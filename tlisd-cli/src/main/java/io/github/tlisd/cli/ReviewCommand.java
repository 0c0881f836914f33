package io.github.tlisd.cli;

import io.github.tlisd.cli.review.Browser;
import io.github.tlisd.cli.review.ReviewServer;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.review.Review;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tlisd review}. */
@Command(
    name = "review",
    sortOptions = false,
    description =
        "Shows the results in your browser, and saves each mark at once. The tables follow.")
final class ReviewCommand implements Runnable {
  /** How soon a verdicts.csv that was edited by hand is noticed, and a failed table tried again. */
  private static final int POLL_SECONDS = 1;

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "RESULTS", description = "The output folder of detect.")
  private Path results;

  @Option(
      names = "--from",
      paramLabel = "INPUT",
      description = "Where the originals are, if they have been moved.")
  private @Nullable Path from;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on 127.0.0.1; by default a free one.")
  private int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  private boolean noBrowser;

  private final Semaphore marked = new Semaphore(0);
  private final CountDownLatch finishing = new CountDownLatch(1);

  @Override
  public void run() {
    Require.between("--port", port, 0, 65_535);
    var closed = new CompletableFuture<Boolean>();
    // Ctrl+C waits for the tables.
    var hook =
        new Thread(
            () -> {
              finish();
              closed.join();
            });
    try (Review review = Review.open(results, from, this::tell);
        var server = new ReviewServer(review, port, marked::release, this::finish)) {
      Runtime.getRuntime().addShutdownHook(hook);
      command.commandLine().getOut().println("Review: " + server.address());
      command.commandLine().getOut().flush();
      if (noBrowser || !Browser.open(server.address())) {
        tell("Open that address in a browser on this machine.");
      }
      tell("Each mark is saved at once. To end, click Finish or press Ctrl+C.");
      follow(review);
    } finally {
      closed.complete(true);
    }
  }

  /** Rests for as long as it worked, so that large tables leave the machine to the person. */
  private void follow(Review review) {
    try {
      while (finishing.getCount() > 0) {
        marked.drainPermits();
        long start = System.nanoTime();
        review.followMarks();
        if (!finishing.await(System.nanoTime() - start, TimeUnit.NANOSECONDS)) {
          marked.tryAcquire(POLL_SECONDS, TimeUnit.SECONDS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void finish() {
    finishing.countDown();
    marked.release();
  }

  private void tell(String line) {
    Main.tell(command, line);
  }
}
