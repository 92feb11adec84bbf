package org.wabah.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Lazy;
import org.wabah.base.internal.Work;
import org.wabah.fit.Descent.Optimum;
import org.wabah.fit.Objective.Point;
import org.wabah.fit.Objective.Tangent;
import org.wabah.model.Model;

/** The best point of a study, and what is known about its neighbourhood. */
final class Estimate {
  /** The standard deviation of a position about which nothing is known: a factor of 1000 at 95%. */
  static final double VAGUE = Math.log(1000) / Noise.Z;

  private static final int MOST_STEPS = 600;
  private static final int MOST_RIVALS = 6;
  private static final double GAIN_TOLERANCE = 1e-9;

  /** A change of deviance too small to matter to any conclusion. */
  private static final double NEGLIGIBLE = 0.01;

  final Study study;
  final List<Optimum> descents;
  final Point best;

  /** The estimates. One that has run into a bound is that bound; one without effect, its start. */
  final double[] values;

  private final Descent descent;
  private final boolean settled;
  private final Lazy<Tangent> tangent = new Lazy<>(this::linearise);
  private final Lazy<Uncertainty> covariance = new Lazy<>(() -> covariance(100));
  private final Lazy<List<Point>> rivals = new Lazy<>(this::polishRivals);
  private final Lazy<Double> quantile = new Lazy<>(this::studentQuantile);
  private final Lazy<double[]> means = new Lazy<>(this::solveMeans);

  Estimate(Study study) {
    this.study = study;
    descents = Search.run(study);
    Objective objective = new Objective(study, Objective.FINE);
    descent = new Descent(objective, Descent.FREE, GAIN_TOLERANCE);
    Optimum polished =
        descent
            .from(descents.get(0).point().positions(), MOST_STEPS)
            .orElseThrow(
                () ->
                    new WabahException(
                        "the model cannot be solved accurately at the best values found: "
                            + objective.failure()));
    best = polished.point();
    settled = polished.settled();
    values = study.values(best.positions());
    for (int k = 0; k < values.length; k++) {
      double[] trial = values.clone();
      Unknown unknown = study.unknowns.get(k);
      trial[k] = descent.inert(k) ? unknown.start : unknown.nearBound(best.positions()[k]);
      if (!Double.isNaN(trial[k])
          && objective.at(best.positions(), trial).deviance() < best.deviance() + 1e-5) {
        values[k] = trial[k];
      }
    }
  }

  Model model() {
    return study.model.with(
        IntStream.range(0, values.length)
            .boxed()
            .collect(Collectors.toMap(study.names::get, k -> values[k])));
  }

  boolean onBound(int k) {
    return values[k] == study.unknowns.get(k).lower || values[k] == study.unknowns.get(k).upper;
  }

  /** Whether the search came to rest, and no step of moderate length promises a real gain. */
  boolean converged() {
    double[] gradient =
        IntStream.range(0, values.length).mapToDouble(tangent.get()::gradient).toArray();
    return settled && Math.pow(covariance(1).deviation(gradient), 2) < NEGLIGIBLE;
  }

  /** Whether the fitted figures do not depend on a value at all. */
  boolean inert(int k) {
    return descent.inert(k) && values[k] == study.unknowns.get(k).start;
  }

  /** The model's value for each figure. */
  double[] means() {
    return means.get();
  }

  /** The solver's warnings at the estimates. */
  List<String> solverNotes() {
    Probe.Reader reader = study.probe.reader(Objective.FINE);
    reader.means(values);
    return reader.notes();
  }

  double spread(Track track) {
    return best.spreads()[study.plan.noise() == Noise.SQUARES ? 0 : track.index];
  }

  /** The covariance with next to nothing assumed. */
  Uncertainty covariance() {
    return covariance.get();
  }

  Uncertainty covariance(double widest) {
    return new Uncertainty(tangent.get().jacobian(), widest);
  }

  int degreesOfFreedom() {
    return study.likelihood.figures.length - values.length;
  }

  /**
   * The rise of the deviance at the ends of a 95% interval. With an estimated spread it is the one
   * that is exact for a linear model with normal errors; it tends to the usual 3.84.
   */
  double threshold() {
    if (study.plan.noise() == Noise.POISSON) {
      return Noise.Z * Noise.Z;
    }
    return study.likelihood.figures.length
        * Math.log1p(Math.pow(quantile.get(), 2) / degreesOfFreedom());
  }

  /** The factor on a variance that allows for a spread estimated from few figures. */
  double inflation() {
    return study.plan.noise() == Noise.POISSON
        ? 1
        : Math.pow(quantile.get() / Noise.Z, 2)
            * study.likelihood.figures.length
            / degreesOfFreedom();
  }

  /** Other ends of the search that fit about as well as the best. */
  List<Point> rivals() {
    return rivals.get();
  }

  private double studentQuantile() {
    return degreesOfFreedom() == 0
        ? Double.POSITIVE_INFINITY
        : new TDistribution(null, degreesOfFreedom()).inverseCumulativeProbability(0.975);
  }

  private double[] solveMeans() {
    return study.probe.reader(Objective.FINE).means(values);
  }

  private Tangent linearise() {
    return new Objective(study, Objective.FINE).tangent(best.positions()).orElseThrow();
  }

  private List<Point> polishRivals() {
    List<Point> distinct = new ArrayList<>(List.of(descents.get(0).point()));
    double worst = descents.get(0).deviance() + 2 * threshold();
    for (Optimum descent : descents) {
      if (descent.deviance() < worst
          && distinct.size() <= MOST_RIVALS
          && distinct.stream().noneMatch(known -> Search.together(known, descent.point()))) {
        distinct.add(descent.point());
      }
    }
    return Work.map(
            "Checking other optima",
            distinct.size() - 1,
            i ->
                new Descent(new Objective(study, Objective.FINE), Descent.FREE, 1e-4)
                    .from(distinct.get(i + 1).positions(), 50))
        .stream()
        .flatMap(found -> found.map(Optimum::point).stream())
        .filter(
            point ->
                point.deviance() < best.deviance() + threshold() && !Search.together(point, best))
        .toList();
  }
}
