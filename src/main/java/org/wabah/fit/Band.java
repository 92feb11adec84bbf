package org.wabah.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wabah.base.internal.Work;

/**
 * The fitted values in some windows of one column, and where 95% of figures should fall. The
 * variance of a figure is the noise's plus that which the estimates pass on, by the delta method.
 */
record Band(double[] means, double[] lower, double[] upper) {
  /** The noise maps the means to their variances. */
  static Band of(
      Estimate estimate, Track track, List<Window> windows, UnaryOperator<double[]> noise) {
    Study study = estimate.study;
    double[] positions = estimate.best.positions();
    Probe.Reader reader = study.probe(windows).reader(Objective.FINE);
    double[] means = reader.meansWithSlopes(study.values(positions));
    double[] variances = noise.apply(means);
    Uncertainty covariance = estimate.covariance(Estimate.VAGUE);
    boolean neverNegative = Arrays.stream(track.targets).allMatch(figure -> figure >= 0);
    Band band = new Band(means, new double[means.length], new double[means.length]);
    double[] gradient = new double[positions.length];
    for (int i = 0; i < means.length; i++) {
      Work.checkInterrupted();
      for (int k = 0; k < gradient.length; k++) {
        gradient[k] = reader.slope(i, k) * study.unknowns.get(k).slope(positions[k]);
      }
      double variance =
          estimate.inflation() * (variances[i] + Math.pow(covariance.deviation(gradient), 2));
      double[] range =
          Double.isFinite(variance)
              ? study.plan.noise().range(means[i], variance)
              : new double[] {Double.NaN, Double.NaN};
      band.lower[i] = neverNegative && means[i] >= 0 ? Math.max(0, range[0]) : range[0];
      band.upper[i] = range[1];
    }
    return band;
  }

  /** Values that have no band. */
  static Band bare(double[] means) {
    double[] none = Arrays.stream(means).map(mean -> Double.NaN).toArray();
    return new Band(means, none, none);
  }

  /** With each number replaced by a function of its index and itself. */
  Band map(ToDoubleBiFunction<Integer, Double> change) {
    UnaryOperator<double[]> each =
        all ->
            IntStream.range(0, all.length)
                .mapToDouble(i -> change.applyAsDouble(i, all[i]))
                .toArray();
    return new Band(each.apply(means), each.apply(lower), each.apply(upper));
  }

  /** The band for figures that each have their own noise. */
  static Band of(Estimate estimate, Track track, List<Window> windows) {
    Noise noise = estimate.study.plan.noise();
    return of(
        estimate,
        track,
        windows,
        means ->
            Arrays.stream(means)
                .map(mean -> noise.variance(mean, estimate.spread(track)))
                .toArray());
  }
}
