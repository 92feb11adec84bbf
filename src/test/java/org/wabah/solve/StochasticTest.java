package org.wabah.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Shipped;
import org.wabah.base.internal.Work;
import org.wabah.model.Model;

class StochasticTest {
  private static final Model SIR =
      Model.parse(
          """
          compartment S = 999
          compartment I = 1
          compartment R = 0
          infected I
          parameter beta = 0.3
          parameter gamma = 0.1
          let N = S + I + R
          S -> I : beta*S*I/N
          I -> R : gamma*I
          """);

  private static Stochastic by(boolean exact, Model model) {
    return exact ? Stochastic.of(model).exact() : Stochastic.of(model).tauLeaping();
  }

  private static Model single(double start, String... lines) {
    return Model.parse("compartment X = " + start + "\n" + String.join("\n", lines));
  }

  private static double last(double[] values) {
    return values[values.length - 1];
  }

  /** Within four standard errors, taking the sizes as roughly normal. */
  private static void assertMoments(FinalSizes sizes, double mean, double variance) {
    double[] values = sizes.values();
    double spread = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / values.length;
    assertThat(sizes.mean()).isCloseTo(mean, within(4 * Math.sqrt(variance / values.length)));
    assertThat(spread / variance).isCloseTo(1, within(4 * Math.sqrt(2.5 / values.length)));
  }

  @ParameterizedTest
  @CsvSource({"true, 2000, 1", "true, 2000, 2", "false, 1e6, 1", "false, 1e6, 3"})
  void earlyExtinctionIsOneOverR0ToTheI0(boolean exact, double size, int cases) {
    Model model = SIR.with("S", size).with("I", cases);
    Extinction found = by(exact, model).runs(1500).step(150).until(150).extinction();
    double theory = Math.pow(1 / 3.0, cases);
    assertThat(found.probability()).isCloseTo(theory, within(4 * Math.sqrt(theory / 1500)));
    assertThat(found.branching().orElseThrow()).isCloseTo(theory, within(1e-9));
    assertThat(found.undecided()).isZero();
    assertThat(found.probability()).isStrictlyBetween(found.lower(), found.upper());
  }

  @Test
  void branchingAllowsForDeathWhileExposed() {
    Model model =
        SIR.without("S -> I")
            .add("compartment E = 1\ninfected E\nS -> E : beta*S*I/N\nE -> I : 3*E\nE -> : E")
            .with("I", 0);
    // q_E = 1/4 + 3/4 q_I and q_I = 1/4 + 3/4 q_I q_E have the least root q_I = 4/9.
    assertThat(Stochastic.of(model).runs(1).until(1).extinction().branching().orElseThrow())
        .isCloseTo(7 / 12.0, within(1e-9));
    Model imported = SIR.add("-> I : 0.1");
    assertThat(Stochastic.of(imported).runs(1).until(1).extinction().branching()).isEmpty();
  }

  @Test
  void finalSizesInAHouseholdOfThreeAreThoseOfTheJumpChain() {
    // With S susceptible, the next event is an infection with probability S/(S + 1).
    double[] sizes =
        Stochastic.of(SIR.with("S", 2)).runs(20_000).step(1000).until(1000).finalSizes().values();
    double[] expected = {1 / 3.0, 1 / 6.0, 1 / 2.0};
    for (int size = 1; size <= 3; size++) {
      int wanted = size;
      assertThat(Arrays.stream(sizes).filter(x -> x == wanted).count() / 20_000.0)
          .isCloseTo(expected[size - 1], within(0.012));
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 1e5, 30, 1", "false, 1e9, 20, 0.1"})
  void largePopulationsFollowTheEquations(boolean exact, double size, int runs, double percent) {
    double[] y = {0.99, 0.01};
    var equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return 2;
          }

          @Override
          public void computeDerivatives(double t, double[] x, double[] slope) {
            slope[0] = -0.3 * x[0] * x[1];
            slope[1] = 0.3 * x[0] * x[1] - 0.1 * x[1];
          }
        };
    new DormandPrince853Integrator(0, 1, 1e-12, 1e-12).integrate(equations, 0, y, 30, y);
    Model shares = SIR.with("S", 0.99).with("I", 0.01);
    StochasticRuns found = by(exact, shares).scale(size).runs(runs).step(30).until(30);
    assertThat(last(found.mean("I"))).isCloseTo(y[1], withinPercentage(percent));
    assertThat(last(found.mean("S"))).isCloseTo(y[0], withinPercentage(3 * percent));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void deathsAreBinomial(boolean exact) {
    double p = Math.exp(-1);
    Stochastic runs = by(exact, single(3000, "X -> : X")).step(1);
    assertMoments(runs.until(1).finalSizes("X"), 3000 * p, 3000 * p * (1 - p));
  }

  @Test
  void leapsKeepTheNoiseOfABalance() {
    Stochastic runs = by(false, single(1e8, "-> X : 1e8", "X -> : X")).runs(10_000).step(10);
    assertMoments(runs.until(10).finalSizes("X"), 1e8, 1e8);
  }

  @ParameterizedTest
  @CsvSource({
    "true, 20*(1 + sin(t)), 236.78143",
    "false, 2000*(1 + sin(t)), 23678.143",
    "true, 1e4*exp(-(1000*(t - 3.3))^2), 17.724539",
    "false, 1e7*exp(-(1000*(t - 3.3))^2), 17724.539",
    "true, 10*step(t - 4.5), 55",
    "false, 1e4*step(t - 4.5), 55000",
    "true, 5*(1 + (t - 4.5)/abs(t - 4.5)), 55"
  })
  void arrivalsAtARateInTimeArePoissonAroundItsIntegral(boolean exact, String rate, double mean) {
    Stochastic runs = by(exact, single(0, "-> X : " + rate)).runs(200).step(10);
    assertMoments(runs.until(10).finalSizes("X"), mean, mean);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void changesActAtTheirOwnTimeBetweenRows(boolean exact) {
    Model model =
        single(0, "parameter D = 0.001", "parameter k = 1/D", "-> X : k", "at 0.37: D = 0.01");
    assertMoments(by(exact, model).step(1).until(1).finalSizes("X"), 433, 433);
    Model halved = single(7, "X -> : 0*X", "at 1: X = X/3");
    StochasticRuns runs = by(exact, halved).runs(2).step(1).until(2);
    assertThat(runs.paths("X").get(0)).containsExactly(7, 2, 2);
    assertThat(runs.notes()).singleElement().asString().contains("rounded to whole");
  }

  @Test
  void aCaseBroughtInLaterCanDieOut() {
    Model late = SIR.with("I", 0).add("at 5: I = 1");
    assertThat(Stochastic.of(late).until(200).extinction().probability())
        .isCloseTo(1 / 3.0, within(0.06));
    assertThat(Stochastic.of(late).until(4).extinction().notes())
        .anyMatch(note -> note.contains("1000 of 1000 runs nobody was ever infected"));
  }

  @Test
  void undecidedRunsWidenTheInterval() {
    StochasticRuns runs = Stochastic.of(SIR).until(5);
    Extinction found = runs.extinction();
    assertThat(found.threshold()).isEqualTo(100);
    assertThat(found.undecided()).isGreaterThan(600);
    assertThat(found.upper()).isEqualTo(1);
    assertThat(found.notes()).anyMatch(note -> note.contains("neither had happened"));
    assertThat(runs.finalSizes().notes()).anyMatch(note -> note.contains("not final"));
  }

  @Test
  void theImmuneDoNotPutAMajorOutbreakOutOfReach() {
    Model mostlyImmune = SIR.with("S", 215).with("R", 21_284).with("beta", 30);
    Stochastic runs = Stochastic.of(mostlyImmune).step(200);
    Extinction found = runs.until(200).extinction();
    assertThat(found.threshold()).isEqualTo(36);
    assertThat(found.probability()).isCloseTo(1 / 3.0, within(0.06));
    assertThat(runs.majorOutbreak(300).until(200).extinction().notes())
        .anyMatch(note -> note.contains("not well apart"))
        .anyMatch(note -> note.contains("approximation differs"));
  }

  @Test
  void theIntervalIsClopperPearsons() {
    Extinction sure = Stochastic.of(SIR.with("beta", 0)).runs(50).until(500).extinction();
    assertThat(sure.lower()).isCloseTo(Math.pow(0.025, 1 / 50.0), within(1e-8));
    assertThat(sure.table().intColumn("runs").asList()).containsExactly(50, 0, 0);
  }

  @Test
  void leapsConserveWholeNumbersAndNeverGoNegative() {
    Model fierce = SIR.with("S", 1e6).with("beta", 40).with("gamma", 5);
    StochasticRuns runs = Stochastic.of(fierce).runs(50).track("S", "I", "N").until(10);
    assertThat(runs.isExact()).isFalse();
    assertThat(runs.quantile("N", 0)).containsOnly(1e6 + 1);
    assertThat(runs.quantile("N", 1)).containsOnly(1e6 + 1);
    for (String name : new String[] {"S", "I"}) {
      assertThat(Arrays.stream(runs.quantile(name, 0))).allMatch(x -> x >= 0 && x % 1 == 0);
    }
  }

  @Test
  void theMethodSuitsTheWorkAndIsNamed() {
    assertThat(Stochastic.of(SIR).runs(5).until(10)).asString().contains("Gillespie");
    assertThat(Stochastic.of(single(0, "-> X : 1e7")).runs(5).until(10))
        .asString()
        .contains("tau-leaping");
  }

  @Test
  void resultsDependOnTheSeedAndNotOnTheThreads() {
    Stochastic runs = Stochastic.of(SIR.with("S", 50)).runs(2500).step(10);
    double[] usual = runs.until(50).mean("I");
    System.setProperty("wabah.threads", "5");
    try {
      assertThat(runs.until(50).mean("I")).containsExactly(usual);
    } finally {
      System.clearProperty("wabah.threads");
    }
    assertThat(runs.seed(2).until(50).mean("I")).isNotEqualTo(usual);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFlowOutOfAnEmptyCompartmentWaitsAndIsNamed(boolean exact) {
    StochasticRuns runs = by(exact, single(1000, "X -> : 50")).runs(20).step(10).until(40);
    assertThat(last(runs.quantile("X", 0))).isZero();
    assertThat(runs.notes()).singleElement().asString().contains("20 of 20", "X -> : 50", "empty");
  }

  @Test
  void zeroOverZeroIsZeroEvenInsideASum() {
    Model model = single(3, "compartment Y = 0", "X -> : X", "-> Y : 2 + X/X");
    StochasticRuns runs = Stochastic.of(model).step(50).until(50);
    // X lasts 1/3 + 1/2 + 1 on average, with variance 1/9 + 1/4 + 1.
    assertMoments(runs.finalSizes("Y"), 100 + 11 / 6.0, 100 + 11 / 6.0 + 49 / 36.0);
    assertThat(runs.notes()).singleElement().asString().contains("0/0");
  }

  @ParameterizedTest
  @CsvSource({
    "-> X : 3 - X, has the rate -2 at t = 0",
    "-> X : cos(t), negative rate",
    "-> X : 1/(X - 5), division by zero",
    "-> X : 100*X, passed 1e15",
    "'X -> : X\nat 1: X = -4', sets X to -4"
  })
  void impossibleEventsAreExplained(String lines, String message) {
    assertThatThrownBy(() -> Stochastic.of(single(5, lines)).runs(4).until(5))
        .isInstanceOf(WabahException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"zeb, in proportions", "sinaga, counts in thousand", "saragih, counts in scaled"})
  void modelsThatDoNotCountIndividualsAreToldTheMend(String paper, String cause) {
    Stochastic runs = Stochastic.of(Model.parse(Shipped.data("papers/" + paper + ".wabah")));
    assertThatThrownBy(() -> runs.until(5)).hasMessageContainingAll(cause, ".scale(");
    assertThat(runs.scale(1000).runs(3).until(5).notes())
        .anyMatch(note -> note.contains("1000 individuals"))
        .anyMatch(note -> note.contains("inferred"));
  }

  @Test
  void mistakesNameTheirMend() {
    Stochastic runs = Stochastic.of(SIR).runs(2);
    assertThatThrownBy(() -> Stochastic.of(SIR.with("I", 1.5)).until(1))
        .hasMessageContainingAll("I = 1.5", "whole numbers");
    assertThatThrownBy(() -> runs.runs(0)).hasMessageContaining("from 1 to");
    assertThatThrownBy(() -> runs.until(Double.NaN)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> runs.step(1e-9).until(1)).hasMessageContaining("longer step");
    assertThatThrownBy(() -> runs.until(1).mean("S + I")).hasMessageContaining("track(");
    assertThatThrownBy(() -> runs.until(1).quantile("I", 95)).hasMessageContaining("0.975");
    assertThatThrownBy(() -> Stochastic.of(single(1, "X -> : X")).until(1).extinction())
        .hasMessageContaining("infected E, I");
  }

  @Test
  void anInterruptStopsALongRun() {
    Stochastic slow = Stochastic.of(single(0, "-> X : 1e9")).exact().runs(1);
    FutureTask<StochasticRuns> task =
        new FutureTask<>(
            () -> {
              Thread.currentThread().interrupt();
              return slow.until(10);
            });
    new Thread(task).start();
    assertThatThrownBy(() -> task.get(1, TimeUnit.MINUTES))
        .hasCauseInstanceOf(Work.Interrupted.class);
  }
}
