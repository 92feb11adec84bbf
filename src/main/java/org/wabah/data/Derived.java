package org.wabah.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wabah.algebra.Expression;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Names;
import org.wabah.base.internal.Work;

/** Columns computed from other columns. What depends on a missing figure is missing. */
final class Derived {
  private Derived() {}

  static Series formula(Series series, String name, String formula) {
    Expression expression = Expression.parse(formula);
    Map<String, double[]> inputs = new HashMap<>();
    double[] values = new double[series.size()];
    List<Integer> undefined = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Work.checkInterrupted();
      int row = i;
      double value =
          expression.evaluate(symbol -> inputs.computeIfAbsent(symbol, s -> input(series, s))[row]);
      boolean missing = inputs.values().stream().anyMatch(input -> Double.isNaN(input[row]));
      values[row] = missing || !Double.isFinite(value) ? Double.NaN : value;
      if (!missing && !Double.isFinite(value)) {
        undefined.add(row);
      }
    }
    List<String> notes = new ArrayList<>();
    if (!undefined.isEmpty()) {
      notes.add(
          "%s is missing where %s has no value: %s."
              .formatted(name, formula, series.describe(undefined)));
    }
    return series.withColumn(name, values, notes);
  }

  static Series differences(Series series, String name, String column) {
    double[] totals = series.values(column);
    double[] values = new double[totals.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = row == 0 ? Double.NaN : totals[row] - totals[row - 1];
    }
    List<Integer> gaps = gaps(series);
    String note = "%s is the change since the row before, which spans a gap: %s.";
    return series.withColumn(
        name,
        values,
        gaps.isEmpty() ? List.of() : List.of(note.formatted(name, series.describe(gaps))));
  }

  static Series runningTotal(Series series, String name, String column) {
    double[] values = series.values(column);
    List<String> notes = new ArrayList<>();
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row]) && notes.isEmpty()) {
        notes.add(
            "%s is missing from %s on, where %s has no figure. If that means zero, use missingAsZero first."
                .formatted(name, series.label(row), column));
      }
      values[row] += row == 0 ? 0 : values[row - 1];
    }
    List<Integer> gaps = gaps(series);
    if (!gaps.isEmpty()) {
      notes.add(
          "%s adds only the rows present, and lacks what happened in the gap before: %s."
              .formatted(name, series.describe(gaps)));
    }
    return series.withColumn(name, values, notes);
  }

  static Series missingAsZero(Series series, String column) {
    double[] values = series.values(column);
    List<Integer> missing =
        IntStream.range(0, values.length).filter(row -> Double.isNaN(values[row])).boxed().toList();
    if (missing.isEmpty()) {
      return series;
    }
    missing.forEach(row -> values[row] = 0);
    String note = "Missing figures of %s are taken as zero: %s.";
    return series.withColumn(
        column, values, List.of(note.formatted(column, series.describe(missing))));
  }

  /** The rows after a gap. With a repeated date, "the row before" would be an arbitrary one. */
  private static List<Integer> gaps(Series series) {
    Spacing spacing = new Spacing(series);
    if (!spacing.repeats().isEmpty()) {
      throw new WabahException(
          "%s repeats a date or time (%s); keep one row for each, then take differences or totals."
              .formatted(series.source(), series.describe(spacing.repeats())));
    }
    return spacing.afterGaps();
  }

  /** A formula writes the column "Kasus (Kumulatif)" as Kasus_Kumulatif. */
  private static double[] input(Series series, String symbol) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (String column : series.columns()) {
      String word = column.replaceAll("[^\\p{L}\\p{N}_]+", " ").strip().replace(' ', '_');
      columns.merge(word, column, (other, own) -> own.equals(word) ? own : other);
    }
    if (columns.containsKey(symbol) || series.textColumns().contains(symbol)) {
      return series.values(columns.getOrDefault(symbol, symbol));
    } else if (symbol.equals("t")) {
      return series.times();
    }
    throw Names.unknown("column", symbol, columns.keySet());
  }
}
