package org.wabah.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wabah.solve.Examples.assertClose;
import static org.wabah.solve.Examples.model;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.wabah.model.Model;

/** One set of problems with exact solutions for x on [0, 10], put to every integrator. */
class IntegratorsTest {
  private record Exact(String name, Model model, DoubleUnaryOperator x) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final Exact LOGISTIC =
      new Exact(
          "logistic",
          model("compartment x = 0.01; dx/dt = x*(1 - x)"),
          t -> 1 / (1 + 99 * Math.exp(-t)));

  private static final Exact FORCED =
      new Exact("forced", model("compartment x = 1; dx/dt = x*cos(t)"), t -> Math.exp(Math.sin(t)));

  private static final List<Exact> PROBLEMS =
      List.of(
          LOGISTIC,
          new Exact(
              "decay", model("compartment x = 1e-9; x -> : 2*x"), t -> 1e-9 * Math.exp(-2 * t)),
          new Exact(
              "oscillator",
              model("compartment x = 3; compartment v = 2; dx/dt = v - 2; dv/dt = 2 - x"),
              t -> 2 + Math.cos(t)),
          FORCED,
          new Exact(
              "quotients of time and state",
              model("compartment x = 1; dx/dt = (1 - t/(1 + t))/x"),
              t -> Math.sqrt(1 + 2 * Math.log1p(t))),
          new Exact(
              "scales apart",
              model("compartment big = 1e9; compartment x = 0; big -> x : 1e-18*big; x -> : x"),
              t -> -1e-9 * Math.expm1(-t)),
          new Exact("many compartments", ring(40), t -> 1 + Math.exp(-t)),
          new Exact(
              "changes off the grid",
              model(
                  "compartment x = 1; parameter D = 1; parameter k = 1/D; x -> : k*x",
                  "at 5.4321: x = x + 1; at 2.3456: D = 2"),
              t ->
                  Math.exp(-Math.min(t, 2.3456) - Math.max(0, t - 2.3456) / 2)
                      + (t < 5.4321 ? 0 : Math.exp((5.4321 - t) / 2))),
          new Exact(
              "switch in time",
              model("compartment x = 1; -> x : 3*step(t - 4.0005)"),
              t -> 1 + 3 * Math.max(0, t - 4.0005)),
          new Exact(
              "switch in the state",
              model("compartment x = 1; -> x : x*(1 - 0.5*step(x - 20))"),
              t -> t < Math.log(20) ? Math.exp(t) : Math.sqrt(20 * Math.exp(t))));

  /** Every compartment is 1 + exp(-t), and too many for the fused step. */
  private static Model ring(int size) {
    return model(
        "compartment x = 2; let x0 = x; dx/dt = 1 - x" + (size - 1),
        IntStream.range(1, size)
            .mapToObj(
                i -> "compartment x" + i + " = 2; dx" + i + "/dt = 1 + x" + (i - 1) + " - 2*x" + i)
            .collect(Collectors.joining("\n")));
  }

  static Stream<Arguments> cases() {
    return Stream.of(Solver.adaptive(), Solver.stiff(), Solver.rk4(0.004), Solver.butcher5(0.02))
        .flatMap(solver -> PROBLEMS.stream().map(problem -> Arguments.of(problem, solver)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void followsTheExactSolutionOnAndBetweenRows(Exact problem, Solver solver) {
    Trajectory run = Trajectory.of(problem.model(), 10, solver.every(0.37));
    double[] values = run.values("x");
    for (int i = 0; i < values.length; i++) {
      assertClose(values[i], problem.x().applyAsDouble(run.times()[i]), 1e-8);
    }
    assertClose(run.at("x", Math.PI), problem.x().applyAsDouble(Math.PI), 1e-8);
    assertThat(run.notes()).isEmpty();
  }

  @Test
  void theFixedStepsHaveOrdersFourAndFive() {
    for (double t : new double[] {6, 6 + 1 / 30.0}) {
      assertThat(order(Solver::rk4, t)).isCloseTo(4, within(0.15));
      assertThat(order(Solver::butcher5, t)).isCloseTo(5, within(0.25));
    }
  }

  private static double order(DoubleFunction<Solver> method, double t) {
    DoubleUnaryOperator error =
        h ->
            Trajectory.of(LOGISTIC.model(), 7, method.apply(h)).at("x", t)
                - LOGISTIC.x().applyAsDouble(t);
    return Math.log(error.applyAsDouble(0.1) / error.applyAsDouble(0.05)) / Math.log(2);
  }

  @Test
  void oneClassicalStepIsTheTaylorPolynomial() {
    Trajectory run = Trajectory.of(model("compartment x = 1; dx/dt = x"), 1, Solver.rk4(1));
    assertClose(run.last("x"), 1 + 1 + 1 / 2.0 + 1 / 6.0 + 1 / 24.0, 1e-15);
  }

  @Test
  void theErrorFollowsTheTolerance() {
    for (Solver solver : List.of(Solver.adaptive(), Solver.stiff())) {
      for (double tolerance : new double[] {1e-3, 1e-6, 1e-13}) {
        for (Exact problem : List.of(LOGISTIC, FORCED)) {
          Trajectory run = Trajectory.of(problem.model(), 10, solver.tolerance(tolerance));
          assertClose(run.at("x", 4.5), problem.x().applyAsDouble(4.5), 30 * tolerance);
        }
      }
    }
  }
}
