package org.wabah.solve.internal.stochastic;

import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;

/** The random numbers of one run. They depend on the seed and the run's number alone. */
public final class Draws {
  /** Above this mean the rejection test loses its digits, and the skewness is below 1e-5. */
  private static final double NORMAL_FROM = 1e10;

  private final SplittableRandom random;

  /** The stream for one run. */
  public Draws(long seed, int run) {
    // Hashed twice, so that neighbouring seeds share no runs.
    random =
        new SplittableRandom(
            new SplittableRandom(new SplittableRandom(seed).nextLong() + run).nextLong());
  }

  /** Uniform on [0, 1). */
  public double uniform() {
    return random.nextDouble();
  }

  /** The wait for an event of this rate; infinite for the rate 0. */
  double delay(double rate) {
    return rate > 0 ? -Math.log(1 - uniform()) / rate : Double.POSITIVE_INFINITY;
  }

  /** Each index with probability weight/total; -1 for what the weights leave of the total. */
  int choose(double[] weights, double total) {
    double target = uniform() * total;
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i];
      if (target < sum) {
        return i;
      }
    }
    return -1;
  }

  /** A Poisson count. Commons Math's sampler builds a distribution per mean; ours never repeat. */
  double poisson(double mean) {
    if (mean >= NORMAL_FROM) {
      double normal = Math.sqrt(2 * delay(1)) * Math.cos(2 * Math.PI * uniform());
      return Math.rint(mean + Math.sqrt(mean) * normal);
    } else if (mean >= 10) {
      return transformedRejection(mean);
    } else if (mean <= 0) {
      return 0;
    }
    double floor = Math.exp(-mean);
    int count = 0;
    for (double product = uniform(); product > floor; product *= uniform()) {
      count++;
    }
    return count;
  }

  /** Hörmann's PTRS (1993), for means from 10. */
  private double transformedRejection(double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = uniform() - 0.5;
      double v = uniform();
      double margin = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / margin + b) * u + mean + 0.43);
      if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return k;
      }
      if (k >= 0 && (margin >= 0.013 || v <= margin)) {
        double hat = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
        if (Math.log(hat) <= k * Math.log(mean) - mean - Gamma.logGamma(k + 1)) {
          return k;
        }
      }
    }
  }
}
