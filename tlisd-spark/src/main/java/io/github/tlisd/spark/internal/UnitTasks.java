package io.github.tlisd.spark.internal;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/**
 * Deals work units out to tasks by their place in the plan. Their place in a partition would not
 * do: behind a shuffle it changes when a task is retried, and units would be lost or run twice.
 */
public final class UnitTasks {
  /** Beyond this, a task takes several batches or windows, to spare the scheduler. */
  private static final int MOST_TASKS = 50_000;

  private UnitTasks() {}

  static int forPieces(long pieces) {
    return (int) Math.max(1, Math.min(MOST_TASKS, pieces));
  }

  /**
   * Each unit with the number of its neighbourhood.
   *
   * @param counts how many units each neighbourhood has
   */
  public static JavaPairRDD<Integer, byte[]> deal(
      JavaPairRDD<Integer, byte[][]> plans, Map<Integer, Integer> counts) {
    int neighbourhoods = 1 + counts.keySet().stream().reduce(-1, Math::max);
    long[] firsts = new long[neighbourhoods + 1];
    for (int k = 0; k < neighbourhoods; k++) {
      firsts[k + 1] = firsts[k] + counts.getOrDefault(k, 0);
    }
    return JavaPairRDD.fromJavaRDD(
        plans
            .flatMapToPair(
                plan ->
                    IntStream.range(0, plan._2().length)
                        .mapToObj(
                            k ->
                                new Tuple2<>(
                                    firsts[plan._1()] + k, new Tuple2<>(plan._1(), plan._2()[k])))
                        .iterator())
            .partitionBy(new HashPartitioner(forPieces(firsts[neighbourhoods])))
            .values());
  }
}
