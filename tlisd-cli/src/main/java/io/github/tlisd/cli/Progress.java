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

  private final PrintWriter err;
  private final @Nullable ProgressBar bar;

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
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
  }

  private void draw(String line) {
    err.append('\r').append(line).flush();
  }

  @Override
  public void accept(double share) {
    if (bar != null) {
      bar.stepTo(Math.round(100 * share));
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
