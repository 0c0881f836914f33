package io.github.tlisd.cli;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** A progress bar on standard error, if the launcher found that to be a terminal. */
final class Progress implements DoubleConsumer, AutoCloseable {
  private static final int WIDTH = 78;

  /** With fewer files, which are likely videos, the bar counts hundredths. */
  private static final int LEAST_COUNTED = 5;

  private final PrintWriter err;
  private final @Nullable ProgressBar bar;
  private final Estimate estimate = new Estimate();
  private volatile double done;

  Progress(String task, CommandSpec command) {
    err = command.commandLine().getErr();
    bar =
        !Boolean.getBoolean("tlisd.terminal")
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(100)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                .setEtaFunction(state -> estimate.remaining(System.nanoTime() / 1e9, done))
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
  }

  private void draw(String line) {
    err.append('\r').append(line).flush();
  }

  void counting(int files) {
    if (bar != null && files >= LEAST_COUNTED) {
      bar.maxHint(files);
    }
  }

  @Override
  public void accept(double share) {
    done = share;
    if (bar != null) {
      bar.stepTo(Math.round(bar.getMax() * share));
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(WIDTH) + "\r");
    }
  }
}
