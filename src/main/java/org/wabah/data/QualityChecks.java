package org.wabah.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wabah.base.internal.Numbers;
import org.wabah.base.internal.Work;
import org.wabah.data.Quality.Finding;

/** The checks behind {@link Quality}. A comparison with a missing figure is false, so it passes. */
final class QualityChecks {
  private static final int BATCH_NEIGHBOURS = 7;
  private static final int BATCH_FACTOR = 5;
  private static final int SMALLEST_BATCH = 20;

  /** With fewer cases, half of them may really have died. */
  private static final int ENOUGH_CASES = 50;

  private static final double ROUNDING = 0.5;

  private final Series series;
  private final Spacing spacing;
  private final double[] times;
  private final List<Measure> measures;
  private final List<Finding> findings = new ArrayList<>();

  QualityChecks(Series series) {
    this.series = series;
    this.spacing = new Spacing(series);
    this.times = series.times();
    this.measures =
        series.columns().stream().map(name -> Measure.of(name, series.values(name))).toList();
  }

  /** The findings, the gravest kinds first. */
  List<Finding> findings() {
    measures.stream()
        .filter(measure -> measure.subject() == Vocabulary.CASES)
        .forEach(this::checkRelations);
    add("duplicate", "", spacing.repeats(), "A date or time occurs more than once");
    checkGaps();
    for (Measure measure : measures) {
      Work.checkInterrupted();
      String name = measure.name();
      double[] values = measure.values();
      add("missing", name, rows(row -> Double.isNaN(values[row])), name + " has no figure");
      if (measure.cumulative() || measure.incident()) {
        add("negative", name, rows(row -> values[row] < 0), name + " is negative");
        checkBatches(measure);
      }
      if (measure.cumulative()) {
        checkFalls(measure);
      }
    }
    return List.copyOf(findings);
  }

  private void checkGaps() {
    List<Integer> gaps = spacing.afterGaps();
    if (!gaps.isEmpty()) {
      int longest = Collections.max(gaps, Comparator.comparingDouble(spacing::before));
      String sentence =
          "There %s between %s and %s."
              .formatted(
                  gaps.size() == 1 ? "is a gap" : "are " + gaps.size() + " gaps, the longest",
                  series.label(longest - 1),
                  series.label(longest));
      findings.add(new Finding("gap", "", gaps.size(), series.label(gaps.get(0)), sentence));
    }
  }

  private void checkFalls(Measure total) {
    int[] present = total.present();
    double[] values = total.values();
    List<Integer> falls =
        IntStream.range(1, present.length)
            .filter(i -> values[present[i]] < values[present[i - 1]])
            .mapToObj(i -> present[i])
            .toList();
    add("falling total", total.name(), falls, total.name() + " looks cumulative, but falls");
  }

  /** A batch is a row that adds far more, per unit of time, than the rows on either side. */
  private void checkBatches(Measure measure) {
    int[] present = measure.present();
    double[] values = measure.values();
    double[] rates = new double[present.length];
    int start = measure.cumulative() ? 1 : 0;
    for (int i = start; i < rates.length; i++) {
      int row = present[i];
      rates[i] =
          measure.cumulative()
              ? (values[row] - values[present[i - 1]])
                  / Math.max(1, (times[row] - times[present[i - 1]]) / spacing.step())
              : values[row];
    }
    List<Integer> batches = new ArrayList<>();
    for (int i = start + 1; i < rates.length - 1; i++) {
      double before = mean(rates, Math.max(start, i - BATCH_NEIGHBOURS), i);
      double after = mean(rates, i + 1, Math.min(rates.length, i + 1 + BATCH_NEIGHBOURS));
      if (rates[i] >= SMALLEST_BATCH && rates[i] > BATCH_FACTOR * Math.max(before, after)) {
        batches.add(present[i]);
      }
    }
    add(
        "batch",
        measure.name(),
        batches,
        "%s adds over %d times as much as in the rows around, as a backlog would"
            .formatted(measure.name(), BATCH_FACTOR));
  }

  private static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }

  private void checkRelations(Measure cases) {
    Optional<Measure> deaths = partner(cases, Vocabulary.DEATHS);
    Optional<Measure> recovered = partner(cases, Vocabulary.RECOVERED);
    deaths.ifPresent(dead -> checkFatality(cases, dead, recovered));
    if (!cases.cumulative()) {
      return;
    }
    List<Measure> closed = new ArrayList<>();
    deaths.ifPresent(closed::add);
    recovered.ifPresent(closed::add);
    if (closed.isEmpty()) {
      return;
    }
    IntToDoubleFunction open = row -> cases.values()[row] - sum(closed, row);
    List<Integer> excess =
        rows(
            row ->
                open.applyAsDouble(row) < -ROUNDING
                    || closed.stream().anyMatch(part -> part.values()[row] > cases.values()[row]));
    add("impossible", cases.name(), excess, sumName(closed) + " exceeds " + cases.name());
    if (closed.size() == 2) {
      checkActive(cases, open, sumName(closed));
    }
  }

  /** Columns of active cases may be their parts or their daily change, so any one fit is enough. */
  private void checkActive(Measure cases, IntToDoubleFunction open, String closed) {
    List<Measure> all =
        measures.stream()
            .filter(
                other ->
                    other.subject() == Vocabulary.ACTIVE && other.group().equals(cases.group()))
            .filter(other -> !Vocabulary.NEW.occursIn(other.name()))
            .toList();
    if (all.isEmpty()) {
      return;
    }
    List<Measure> best =
        Stream.concat(all.stream().map(List::of), Stream.of(all))
            .min(Comparator.comparingInt(active -> misfits(active, open).size()))
            .orElseThrow();
    String fact = sumName(best) + " + " + closed + " differs from " + cases.name();
    add("impossible", best.get(0).name(), misfits(best, open), fact);
  }

  private List<Integer> misfits(List<Measure> active, IntToDoubleFunction open) {
    return rows(row -> Math.abs(open.applyAsDouble(row) - sum(active, row)) > ROUNDING);
  }

  private static double sum(List<Measure> parts, int row) {
    return parts.stream().mapToDouble(part -> part.values()[row]).sum();
  }

  private static String sumName(List<Measure> parts) {
    return String.join(" + ", parts.stream().map(Measure::name).toList());
  }

  private void checkFatality(Measure cases, Measure deaths, Optional<Measure> recovered) {
    List<Integer> both = rows(row -> !Double.isNaN(cases.values()[row] + deaths.values()[row]));
    List<Integer> counted =
        cases.cumulative() && !both.isEmpty() ? both.subList(both.size() - 1, both.size()) : both;
    double ill = counted.stream().mapToDouble(row -> cases.values()[row]).sum();
    double dead = counted.stream().mapToDouble(row -> deaths.values()[row]).sum();
    if (ill >= ENOUGH_CASES && 2 * dead > ill) {
      String sentence =
          "%s comes to %s%% of %s (%s of %s): deaths near or above the case count.%s"
              .formatted(
                  deaths.name(),
                  Numbers.format(100 * dead / ill, 2),
                  cases.name(),
                  Numbers.format(dead),
                  Numbers.format(ill),
                  recovered.map(other -> " Is it swapped with " + other.name() + "?").orElse(""));
      findings.add(
          new Finding(
              "impossible", deaths.name(), counted.size(), series.label(counted.get(0)), sentence));
    }
  }

  /** The column that counts another subject in the same way, preferring one named alike. */
  private Optional<Measure> partner(Measure cases, Vocabulary subject) {
    boolean named = Vocabulary.CUMULATIVE.occursIn(cases.name());
    return measures.stream()
        .filter(other -> other.subject() == subject && other.group().equals(cases.group()))
        .filter(other -> other.cumulative() == cases.cumulative())
        .max(Comparator.comparing(other -> Vocabulary.CUMULATIVE.occursIn(other.name()) == named));
  }

  private List<Integer> rows(IntPredicate test) {
    return IntStream.range(0, times.length).filter(test).boxed().toList();
  }

  private void add(String kind, String column, List<Integer> rows, String fact) {
    if (!rows.isEmpty()) {
      String sentence = fact + ": " + series.describe(rows) + ".";
      findings.add(new Finding(kind, column, rows.size(), series.label(rows.get(0)), sentence));
    }
  }
}
