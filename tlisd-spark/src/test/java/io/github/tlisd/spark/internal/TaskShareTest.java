package io.github.tlisd.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class TaskShareTest {
  @Test
  void windowsThatDoNotFitTogetherTakeTurns() {
    TaskShare share = TaskShare.of(new SparkConf(false).set("spark.executor.memoryOverhead", "2g"));
    assertThat(share)
        .isEqualTo(TaskShare.of(new SparkConf(false).set("spark.executor.memoryOverhead", "2048")));
    var small = new AtomicBoolean();
    CompletableFuture<Boolean> large =
        share.run(
            1L << 30,
            () -> {
              CompletableFuture<Boolean> waiting =
                  CompletableFuture.supplyAsync(
                      () -> share.run(8L << 30, small::get), task -> new Thread(task).start());
              assertThatThrownBy(() -> waiting.get(200, TimeUnit.MILLISECONDS))
                  .isInstanceOf(java.util.concurrent.TimeoutException.class);
              small.set(share.run(1L << 28, () -> true));
              return waiting;
            });
    assertThat(large.join()).isTrue();
  }
}
