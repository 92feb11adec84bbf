package org.wabah.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.wabah.base.Result;
import org.wabah.base.internal.Names;
import org.wabah.base.internal.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Each figure beside the model's value. A residual is the figure less the model; a standardised one
 * (the deviance residual, for counts) should scatter about 0, mostly within 2, with no pattern. The
 * notes say where it does not, since the intervals assume so.
 */
public final class Residuals implements Result {
  private static final int FEWEST_FOR_PATTERNS = 8;
  private static final int FEWEST_FOR_SCATTER = 20;
  private static final double UNEVEN_SCATTER = 3;

  /** The normal quantile of a one-sided test at 1%. */
  private static final double SIGNIFICANT = 2.33;

  private final Estimate estimate;
  private final Study study;
  private final double[] means;
  private final double[] standardised;

  Residuals(Estimate estimate) {
    this.estimate = estimate;
    study = estimate.study;
    means = estimate.means();
    standardised =
        Arrays.stream(study.likelihood.residuals(means, estimate.best.spreads()))
            .map(r -> 0 - r)
            .toArray();
  }

  @Override
  public Table table() {
    List<Window> windows = study.windows();
    double[] figures = study.likelihood.figures;
    return Table.create(
        "Residuals",
        study.clock.column(windows.stream().mapToDouble(Window::to).toArray()),
        StringColumn.create(
            "column", windows.stream().map(window -> study.tracks.get(window.track()).column)),
        DoubleColumn.create("observed", figures.clone()),
        DoubleColumn.create("fitted", means.clone()),
        DoubleColumn.create(
            "residual", IntStream.range(0, means.length).mapToDouble(i -> figures[i] - means[i])),
        DoubleColumn.create("standardised", standardised.clone()));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (study.likelihood.exact(estimate.best.spreads())) {
      return List.of();
    }
    study.tracks.forEach(track -> noteMisses(track, notes));
    noteRuns(notes);
    if (study.plan.noise() == Noise.POISSON) {
      noteOverdispersion(notes);
    } else if (!study.plan.noise().counts()) {
      noteUnevenScatter(notes);
    }
    return List.copyOf(notes);
  }

  /** Whether a flat line would be clearly closer to a column than the model is. */
  boolean missed(Track track) {
    return track.targets.length > 2
        && new Errors(track.targets, study.slice(means, track)).explained() < -0.1;
  }

  private void noteMisses(Track track, List<String> notes) {
    double[] fitted = study.slice(means, track);
    if (missed(track)) {
      double ratio = Arrays.stream(fitted).sum() / Arrays.stream(track.targets).sum();
      notes.add(
          "The model cannot follow %s: a flat line would be closer.%s"
              .formatted(
                  track.column,
                  ratio > 0.05 && ratio < 20
                      ? ""
                      : " Their sizes differ greatly; if the model is in shares or thousands, scale the formula, as N*i or 1000*I."));
    }
    if (study.plan.noise().counts()) {
      IntStream.range(0, fitted.length)
          .filter(i -> fitted[i] <= Noise.LEAST_MEAN && track.targets[i] > 0)
          .findFirst()
          .ifPresent(
              i ->
                  notes.add(
                      "On %s, %s is %s where the model expects none, which a count likelihood calls impossible. That distorts the fit and its AIC; free the initial values, or start earlier."
                          .formatted(
                              study.clock.label(track.windows.get(i).to()),
                              track.column,
                              Numbers.format(track.targets[i]))));
    }
    if (study.plan.noise() == Noise.NEGATIVE_BINOMIAL
        && estimate.spread(track) >= Likelihood.MOST_SIZE) {
      notes.add(
          track.column
              + " scatters no more than Poisson counts, so its size is in effect infinite; the Poisson likelihood would do.");
    }
  }

  private void noteRuns(List<String> notes) {
    List<String> columns = new ArrayList<>();
    double worst = 0;
    for (Track track : study.tracks) {
      double[] r = study.slice(standardised, track);
      double lagged = IntStream.range(1, r.length).mapToDouble(i -> r[i] * r[i - 1]).sum();
      double correlation = lagged / Arrays.stream(r).map(x -> x * x).sum();
      if (r.length >= FEWEST_FOR_PATTERNS
          && correlation > Math.max(0.2, SIGNIFICANT / Math.sqrt(r.length + 5))) {
        columns.add(track.column + " (" + Numbers.format(correlation, 2) + ")");
        worst = Math.max(worst, correlation);
      }
    }
    if (!columns.isEmpty()) {
      notes.add(
          "The residuals of %s are autocorrelated: the data stay on one side of the model for long runs, so it misses part of their shape. Intervals and bands assume independent errors and are too narrow, perhaps by a factor of %s."
              .formatted(
                  String.join(", ", columns),
                  Numbers.format(Math.sqrt((1 + worst) / (1 - worst)), 2)));
    }
  }

  private void noteOverdispersion(List<String> notes) {
    int freedom = estimate.degreesOfFreedom();
    double squares = Arrays.stream(standardised).map(r -> r * r).sum();
    if (freedom > 0
        && squares > 1.3 * freedom
        && Gamma.regularizedGammaQ(freedom / 2.0, squares / 2) < 0.01) {
      notes.add(
          "The counts are overdispersed: their variance is %s times what Poisson allows, so the intervals are too narrow, by a factor of about %s. Use the negative binomial."
              .formatted(
                  Numbers.format(squares / freedom, 2),
                  Numbers.format(Math.sqrt(squares / freedom), 2)));
    }
  }

  private void noteUnevenScatter(List<String> notes) {
    DoubleSummaryStatistics sizes =
        study.tracks.stream()
            .mapToDouble(track -> rootMeanSquare(study.slice(standardised, track)))
            .summaryStatistics();
    if (sizes.getMax() > UNEVEN_SCATTER * sizes.getMin()) {
      notes.add(
          "The errors of the columns differ %s-fold in size, so the largest dominates the plain sum of squares and the intervals are unreliable. The normal likelihood weighs each column by its own scatter."
              .formatted(Numbers.format(sizes.getMax() / sizes.getMin(), 2)));
    }
    List<String> fanning =
        study.tracks.stream().filter(this::fansOut).map(track -> track.column).toList();
    if (!fanning.isEmpty()) {
      notes.add(
          "The errors grow with the figures in %s, while least squares takes them as equal, so the intervals are unreliable. For counts, the negative binomial allows for this."
              .formatted(Names.list(fanning)));
    }
  }

  private boolean fansOut(Track track) {
    double[] fitted = study.slice(means, track);
    double[] residuals = study.slice(standardised, track);
    int count = fitted.length;
    double[] ordered =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> fitted[i]))
            .mapToDouble(i -> residuals[i])
            .toArray();
    return count >= FEWEST_FOR_SCATTER
        && rootMeanSquare(Arrays.copyOfRange(ordered, count / 2, count))
            > UNEVEN_SCATTER * rootMeanSquare(Arrays.copyOf(ordered, count / 2));
  }

  private static double rootMeanSquare(double[] values) {
    return new Errors(values, new double[values.length]).rootMeanSquare();
  }

  @Override
  public String toString() {
    return means.length + " residuals of " + Names.list(study.plan.observed().keySet());
  }
}
