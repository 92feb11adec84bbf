package org.wabah.data;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** How a series' rows are spread in time. */
final class Spacing {
  /** Allows for months of unequal length and for rounded times. */
  private static final double SLACK = 1.25;

  private final double[] times;
  private final double step;

  Spacing(Series series) {
    times = series.times();
    step =
        IntStream.range(1, times.length)
            .mapToDouble(this::before)
            .filter(interval -> interval > 0)
            .min()
            .orElse(1);
  }

  /** The shortest interval between rows: a day in a daily series, seven in a weekly one. */
  double step() {
    return step;
  }

  /** The interval from the row before. */
  double before(int row) {
    return times[row] - times[row - 1];
  }

  List<Integer> repeats() {
    return rows(row -> before(row) == 0);
  }

  List<Integer> afterGaps() {
    return rows(row -> before(row) > SLACK * step);
  }

  private List<Integer> rows(IntPredicate test) {
    return IntStream.range(1, times.length).filter(test).boxed().toList();
  }
}
