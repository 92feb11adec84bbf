package org.wabah.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.wabah.base.internal.Work;
import org.wabah.data.Series;
import org.wabah.fit.Fit;
import org.wabah.fit.Fitting;
import org.wabah.model.Model;

/**
 * How often 95% intervals and bands hold the truth, over simulated outbreaks. Each has its own
 * rates, and is solved by Commons Math and not by the code under study. Exits with 1 outside 91 to
 * 99%.
 */
public final class CoverageStudy {
  private static final int OUTBREAKS = 200;
  private static final int DAYS = 40;
  private static final double PEOPLE = 10_000;
  private static final double SEEDS = 10;
  private static final List<String> QUANTITIES = List.of("beta", "gamma", "R0");
  private static final Model SIR =
      Model.parse(
          """
          compartment S = 9990
          compartment I = 10
          compartment R = 0
          infected I
          parameter beta = 1
          parameter gamma = 0.1
          let N = S + I + R
          S -> I : beta*S*I/N
          I -> R : gamma*I
          """);

  private record Design(
      String name,
      String formula,
      UnaryOperator<Fitting> loss,
      ToDoubleBiFunction<RandomGenerator, Double> noise) {}

  private record Equations(double beta, double gamma) implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] rates) {
      rates[0] = -beta * y[0] * y[1] / PEOPLE;
      rates[1] = -rates[0] - gamma * y[1];
    }
  }

  private CoverageStudy() {}

  public static void main(String[] arguments) {
    List<Design> designs =
        List.of(
            new Design(
                "least squares",
                "I",
                Fitting::leastSquares,
                (random, mean) -> mean + 50 * random.nextGaussian()),
            new Design("Poisson", "new(S -> I)", Fitting::poisson, CoverageStudy::poisson),
            new Design(
                "negative binomial",
                "new(S -> I)",
                Fitting::negativeBinomial,
                (random, mean) ->
                    poisson(random, new GammaDistribution(random, 10, mean / 10).sample())));
    System.out.println("Coverage in % of " + OUTBREAKS + " outbreaks: " + QUANTITIES + ", band");
    List<Double> all = new ArrayList<>();
    for (Design design : designs) {
      List<double[]> hits = Work.map(design.name, OUTBREAKS, seed -> outbreak(design, seed));
      StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "%-18s", design.name));
      for (int k = 0; k <= QUANTITIES.size(); k++) {
        int column = k;
        all.add(100 * hits.stream().mapToDouble(hit -> hit[column]).sum() / OUTBREAKS);
        row.append(String.format(Locale.ROOT, "%7.1f", all.get(all.size() - 1)));
      }
      System.out.println(row);
    }
    System.exit(all.stream().allMatch(share -> share >= 91 && share <= 99) ? 0 : 1);
  }

  /** For each quantity 1 if covered; then the share of fresh figures that lie in the band. */
  private static double[] outbreak(Design design, int seed) {
    RandomGenerator random = new Well19937c(new int[] {seed, design.name.length()});
    double gamma = 0.15 + 0.15 * random.nextDouble();
    double r0 = 2 + 1.5 * random.nextDouble();
    double[] truth = {r0 * gamma, gamma, r0};
    double[] means = means(new Equations(truth[0], gamma), design.formula.equals("I"));
    double[] figures =
        Arrays.stream(means).map(mean -> design.noise.applyAsDouble(random, mean)).toArray();
    Fitting fitting =
        Fitting.of(SIR, Series.daily("2020-03-02", "cases", figures))
            .observe("cases", design.formula);
    Fit fit = design.loss.apply(fitting).free("beta", "gamma").start("2020-03-01").run();
    double[] hits = new double[truth.length + 1];
    for (int k = 0; k < truth.length; k++) {
      hits[k] = fit.interval(QUANTITIES.get(k)).contains(truth[k]) ? 1 : 0;
    }
    var band = fit.prediction().table().last(DAYS);
    hits[truth.length] =
        IntStream.range(0, DAYS)
                .filter(
                    day -> {
                      double fresh = design.noise.applyAsDouble(random, means[day]);
                      return band.doubleColumn("lower 95%").getDouble(day) <= fresh
                          && fresh <= band.doubleColumn("upper 95%").getDouble(day);
                    })
                .count()
            / (double) DAYS;
    return hits;
  }

  /** The number infected on each day, or newly infected during it. */
  private static double[] means(Equations equations, boolean level) {
    var integrator = new DormandPrince853Integrator(1e-8, 1, 1e-10, 1e-10);
    double[] state = {PEOPLE - SEEDS, SEEDS};
    double[] means = new double[DAYS];
    for (int day = 0; day < DAYS; day++) {
      double before = state[0];
      integrator.integrate(equations, day, state, day + 1, state);
      means[day] = level ? state[1] : before - state[0];
    }
    return means;
  }

  private static double poisson(RandomGenerator random, double mean) {
    return new PoissonDistribution(random, mean, 1e-12, 10_000_000).sample();
  }
}
