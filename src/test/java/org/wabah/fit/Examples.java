package org.wabah.fit;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wabah.base.SharedFiles;
import org.wabah.data.Series;
import org.wabah.model.Model;

/** Models whose fits can be worked out on paper, and the influenza outbreak of 1978. */
final class Examples {
  static final String FIRST_DAY = "2020-03-01";

  /** X = X(0) + a t, so fitting it is linear regression. */
  static final Model LINE =
      Model.parse("compartment X = 1\nparameter a = 1\nparameter unused = 3\n -> X : a");

  /** A = 1000 exp(-k t), and B has the rest. */
  static final Model DECAY =
      Model.parse(
          "compartment A = 1000\ncompartment B = 0\nparameter k = 0.3\nparameter rho = 0.9\nA -> B : k*A");

  static final Model SIR =
      Model.parse(
          """
          compartment S = 762
          compartment I = 1
          compartment R = 0
          infected I
          parameter beta = 1
          parameter gamma = 0.5
          parameter N = 763
          S -> I : beta*S*I/N
          I -> R : gamma*I
          """);

  private Examples() {}

  static Series daily(double... values) {
    return Series.daily(FIRST_DAY, "y", values);
  }

  static Series daily(int days, IntToDoubleFunction value) {
    return daily(IntStream.range(0, days).mapToDouble(value).toArray());
  }

  /** With normal errors of a fixed seed. */
  static Series noisy(int days, double deviation, IntToDoubleFunction mean) {
    SplittableRandom random = new SplittableRandom(5);
    return daily(days, day -> mean.applyAsDouble(day) + deviation * random.nextGaussian());
  }

  static double decayed(double time) {
    return 1000 * Math.exp(-0.1 * time);
  }

  /** Counts with a constant mean a, the first of which covers the model's first day. */
  static Fitting constantRate(Series counts) {
    return Fitting.of(LINE, counts).observe("y", "new(-> X)").free("a").start("2020-02-29");
  }

  static Fitting influenza(Model model) {
    return Fitting.of(model, Series.read(SharedFiles.get("data/flu_1978.csv")))
        .observe("in_bed", "I")
        .free("beta", "gamma")
        .start("1978-01-21");
  }
}
