package org.wabah.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wabah.base.internal.Numbers;
import org.wabah.fit.Objective.Point;

/**
 * The posterior density of a state: the positions of the free values, then the logarithms of the
 * spreads. For one thread.
 */
final class Density {
  private static final double TOLERANCE = 1e-6;
  private static final double MEDIAN_SIZE = 10;
  private static final double LINEAR_DEVIATION = 100;

  private final Study study;
  private final Objective objective;

  Density(Study study) {
    this.study = study;
    objective = new Objective(study, TOLERANCE);
  }

  /** The state of a point. A size that is in effect infinite starts where the prior has weight. */
  static double[] state(Study study, Point point) {
    int free = point.positions().length;
    double[] state = Arrays.copyOf(point.positions(), free + study.likelihood.spreadCount());
    for (int k = free; k < state.length; k++) {
      double spread = point.spreads()[k - free];
      state[k] = Math.log(spread == Likelihood.MOST_SIZE ? 1e4 : spread);
    }
    return state;
  }

  static double[] spreads(Study study, double[] state) {
    return study.plan.noise() == Noise.POISSON
        ? study.tracks.stream().mapToDouble(track -> Double.POSITIVE_INFINITY).toArray()
        : Arrays.stream(state, study.names.size(), state.length).map(Math::exp).toArray();
  }

  /** The logarithm of the density, up to a constant. */
  double log(double[] state) {
    double[] positions = Arrays.copyOf(state, study.names.size());
    if (!Arrays.equals(positions, study.clamp(positions))) {
      return Double.NEGATIVE_INFINITY;
    }
    double log = -objective.deviance(positions, spreads(study, state)) / 2;
    for (int k = 0; k < state.length; k++) {
      if (k < positions.length) {
        log += logPrior(study.unknowns.get(k), state[k]);
      } else if (study.plan.noise().counts()) {
        log -= Math.pow((state[k] - Math.log(MEDIAN_SIZE)) / Estimate.VAGUE, 2) / 2;
      }
    }
    return Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
  }

  private static double logPrior(Unknown unknown, double position) {
    if (unknown.bounded()) {
      return Math.log(unknown.slope(position));
    }
    double deviation = unknown.linear() ? LINEAR_DEVIATION : Estimate.VAGUE;
    return -Math.pow((position - unknown.origin) / deviation, 2) / 2;
  }

  /** The priors in words. */
  static List<String> priors(Study study) {
    List<String> priors = new ArrayList<>(study.unknowns.stream().map(Density::prior).toList());
    if (study.plan.noise() == Noise.NEGATIVE_BINOMIAL) {
      priors.add("size: " + logNormal(MEDIAN_SIZE));
    } else if (!study.plan.noise().counts()) {
      priors.add("standard deviation of the errors: flat in its logarithm");
    }
    return List.copyOf(priors);
  }

  private static String prior(Unknown unknown) {
    if (unknown.bounded()) {
      return unknown.name + ": uniform from " + new Interval(unknown.lower, unknown.upper);
    } else if (unknown.linear()) {
      return "%s: normal, mean %s, standard deviation %s"
          .formatted(
              unknown.name,
              Numbers.format(unknown.start),
              Numbers.format(LINEAR_DEVIATION * unknown.slope(0)));
    }
    double bound = Double.isFinite(unknown.lower) ? unknown.lower : unknown.upper;
    String distance =
        unknown.lower == 0
            ? unknown.name
            : "distance of " + unknown.name + " from " + Numbers.format(bound);
    return distance + ": " + logNormal(Math.abs(unknown.start - bound));
  }

  private static String logNormal(double median) {
    return "log-normal, 95% within a factor of 1000 of " + Numbers.format(median, 4);
  }
}
