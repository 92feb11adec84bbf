package org.wabah.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wabah.solve.Examples.assertClose;
import static org.wabah.solve.Examples.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Work;
import org.wabah.model.Model;

/** Models that defeat a naive solver: each comes out right, or is explained. */
class HardModelsTest {
  private static final List<Solver> ADAPTIVE = List.of(Solver.adaptive(), Solver.stiff());

  /** Adds a bystander whose rate is not rational, if that is needed to get the explicit method. */
  private static Model solvedBy(String method, Model model) {
    return method.equals("Taylor") ? model : model.add("compartment z = 1\n-> z : 1e-9*sqrt(z)");
  }

  @ParameterizedTest
  @CsvSource({"Taylor", "Dormand-Prince"})
  void robertsonsProblemIsFoundToBeStiff(String method) {
    Trajectory run = Trajectory.of(solvedBy(method, Examples.ROBERTSON), 1e5);
    // SciPy's Radau at rtol 1e-13.
    assertClose(run.last("A"), 1.7865921142e-02, 1e-8);
    assertClose(run.last("B"), 7.2747514684e-08, 1e-8);
    assertClose(run.at("B", 40), 9.1855347646e-06, 1e-8);
    assertThat(run.method()).contains(method, "Radau");
    assertThat(run.steps().length).isLessThan(1000);
    assertThat(run.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Taylor", "Dormand-Prince"})
  void aFastRateThatAppearsLateIsFoundBesideAnIdleOne(String method) {
    Model model =
        model(
            "compartment x = 1e6; compartment idle = 0; idle -> : 1800*idle",
            "-> x : 1000; x -> : 1.6e7*x/(x + 1000)");
    Trajectory run = Trajectory.of(solvedBy(method, model), 40);
    assertClose(run.last("x"), 1000 / 15_999.0, 1e-9);
    assertThat(run.steps().length).isLessThan(1000);
  }

  @Test
  void aSeriesThatBeginsWithZerosIsNotTakenForAConstant() {
    Model late = model("compartment x = 1; let square = (t*t)^4; dx/dt = 25*square^3");
    Trajectory run = Trajectory.of(late, 2);
    assertThat(run.method()).contains("Taylor");
    assertClose(run.last("x"), 1 + Math.pow(2, 25), 1e-9);
  }

  @Test
  void massActionInTenMillionPeopleTakesFewSteps() {
    Trajectory run =
        Trajectory.of(
            model(
                "compartment S = 1e7; compartment I = 1; compartment R = 0; infected I",
                "S -> I : 0.3*S*I; I -> R : 0.1*I"),
            100);
    assertClose(run.last("I"), 1e7 * Math.exp(-10), 1e-5);
    assertThat(run.steps().length).isLessThan(5000);
    assertThat(run.notes()).isEmpty();
  }

  @Test
  void aFastCompartmentIsRightWithinLongStiffSteps() {
    Trajectory run =
        Trajectory.of(
            model(
                "compartment slow = 1; compartment x = 1; -> slow : 1",
                "dx/dt = -1e8*(x - 1/slow) - 1/slow^2"),
            100);
    for (double t = 0.05; t < 100; t += 1.7) {
      assertClose(run.at("x", t), 1 / (1 + t), 1e-8);
    }
    assertThat(run.steps().length).isLessThan(1000);
  }

  @ParameterizedTest
  @CsvSource({"Taylor", "Dormand-Prince"})
  void aFastModeThatHasDiedAwayIsNotWokenByALongStep(String method) {
    Model model =
        model(
            "compartment x = 1e6; compartment slow = 1e6; compartment sum = 0",
            "x -> sum : x; slow -> sum : 0.01*slow");
    double[] x =
        Trajectory.of(solvedBy(method, model), 500, Solver.adaptive().tolerance(1e-8, 1e-6))
            .values("x");
    for (int day = 40; day < x.length; day++) {
      assertThat(x[day]).isCloseTo(0, within(3e-6));
    }
  }

  @Test
  void anEpidemicReturnsFromADeepDip() {
    Model births =
        model(
            "compartment S = 99; compartment I = 1; compartment R = 0; parameter mu = 1/25550",
            "-> S : mu*100; S -> I : 0.5*S*I/100; I -> R : 0.1*I",
            "S -> : mu*S; I -> : mu*I; R -> : mu*R");
    for (Solver solver : ADAPTIVE) {
      Trajectory run = Trajectory.of(births, 15_000, solver);
      // SciPy's DOP853 on the equations for S and log I, at rtol 1e-13.
      assertClose(run.at("I", 5500), 1.9616140272e-111, 1e-6);
      assertClose(run.last("S"), 2.0802516078e+01, 1e-6);
      assertThat(run.notes()).isEmpty();
    }
  }

  @Test
  void aDipBeyondTheRangeOfDoublesIsNoted() {
    Model dip = model("compartment I = 1; infected I; dI/dt = (t - 50)*I");
    assertThat(Trajectory.of(dip, 100).notes()).singleElement().asString().contains("I has fallen");
    Trajectory gone = Trajectory.of(model("compartment I = 1; infected I; I -> : I"), 1000);
    assertThat(gone.last("I")).isZero();
    assertThat(gone.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Taylor", "Dormand-Prince"})
  void soIsADipOfCompartmentsThatFeedEachOther(String method) {
    for (double rate : new double[] {1, 3, 10, 30, 100}) {
      Model dip =
          model(
              "compartment E = 1; compartment I = 1; parameter beta = 0.1; at 2000: beta = 3",
              "-> E : beta*I; E -> I : " + rate + "*E; I -> : I");
      assertThat(Trajectory.of(solvedBy(method, dip), 2100).notes())
          .singleElement()
          .asString()
          .contains("has fallen below");
    }
  }

  @ParameterizedTest
  @CsvSource({"Taylor", "Dormand-Prince"})
  void aPopulationDiesOutThroughProductsThatUnderflow(String method) {
    Model dying =
        model("compartment S = 990; compartment I = 10; S -> I : 2*S*I/(S + I); I -> : I");
    Trajectory run = Trajectory.of(solvedBy(method, dying), 2000);
    // The infected share is logistic with rate 1, and the population dies at that share.
    assertClose(run.at("S + I", 200), 1000 / (0.99 + 0.01 * Math.exp(200)), 1e-7);
    assertThat(run.last("S + I")).isCloseTo(0, within(1e-150));
    assertThat(run.notes()).singleElement().asString().contains("near 0 mean nothing");
  }

  @ParameterizedTest
  @CsvSource({"Taylor", "Dormand-Prince"})
  void aFirstStepThatIsFarTooLongCostsNoAccuracy(String method) {
    Model sudden = model("compartment x = 1e9; compartment y = 1e-9; x -> y : 1e30*x*y");
    Trajectory run = Trajectory.of(solvedBy(method, sudden), 2);
    assertClose(run.at("y", 4e-38), 1e9 / (1 + 1e18 * Math.exp(-40)), 1e-7);
    assertThat(run.notes()).isEmpty();
  }

  @Test
  void aSquareRootRunsToExtinction() {
    for (Solver solver : ADAPTIVE) {
      Trajectory run =
          Trajectory.of(
              model("compartment I = 100; compartment R = 0; I -> R : 2*sqrt(I)"), 30, solver);
      assertClose(run.at("I", 9), 1, 1e-7);
      assertThat(run.last("I")).isZero();
      assertClose(run.last("R"), 100, 1e-9);
      assertThat(run.notes()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.001, 400", "0.05, 2000", "0.5, 20000"})
  void squareRootIncidenceStaysOnItsInvariant(double beta, double until) {
    Model model =
        model(
            "compartment S = 990; compartment I = 10; compartment R = 0; parameter beta = " + beta,
            "S -> I : beta*S*sqrt(I); I -> R : 0.1*I");
    Trajectory run = Trajectory.of(model, until);
    assertThat(Arrays.stream(run.values("min(S, I)")).min().orElseThrow()).isNotNegative();
    assertClose(run.last("S + I + R"), 1000, 1e-9);
    assertThat(run.last("I")).isLessThan(run.peak("I").value() / 10);
  }

  @Test
  void aConstantDrainIsNamedWithItsTime() {
    Model drained = model("compartment S = 1000; compartment V = 0; S -> V : 50; V -> : V");
    for (Solver solver : List.of(Solver.adaptive(), Solver.stiff(), Solver.rk4(0.3))) {
      Trajectory run = Trajectory.of(drained, 30, solver);
      assertThat(run.notes())
          .singleElement()
          .asString()
          .contains("S goes negative at t = 20:", "S -> V : 50");
      assertClose(run.last("S"), -500, 1e-9);
    }
  }

  @Test
  void aBriefDipBelowZeroIsNoticed() {
    Trajectory run = Trajectory.of(model("compartment S = 48; -> S : t; S -> : 10"), 100);
    assertThat(run.notes()).singleElement().asString().contains("t = 8:", "S -> : 10");
  }

  @Test
  void aDrainThatShutsOffAbruptlyIsNotJumpedOver() {
    for (Solver solver : ADAPTIVE) {
      Model model = model("compartment S = 1000; compartment V = 0; S -> V : 50*S/(S + 1e-9)");
      Trajectory run = Trajectory.of(model, 100, solver);
      assertClose(run.last("V"), 1000, 1e-9);
      assertThat(run.notes()).isEmpty();
    }
  }

  @Test
  void aRootDrainFollowsItsDwindlingSource() {
    Model model = model("compartment E = 5; compartment I = 1; E -> I : E; I -> : sqrt(I)");
    assertClose(Trajectory.of(model, 100).last("I"), 25 * Math.exp(-200), 1e-6);
  }

  @Test
  void aDrainThatStopsAtZeroDrawsNoWarning() {
    Trajectory run = Trajectory.of(model("compartment S = 1000; S -> : 50*step(S)"), 30);
    assertThat(run.last("S")).isCloseTo(0, within(1e-9));
    assertThat(run.notes()).isEmpty();
    assertThat(run.modelAt(30).value("S")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exp(-(t - 100)^2) | 1.7724538509055160",
        "1000*exp(-((t - 123.4)/0.001)^2) | 1.7724538509055160",
        "exp(-t^2 + 200*t - 10000) | 1.7724538509055160",
        "step(t - 100)*step(100.5 - t) | 0.5",
        "max(0, 1 - abs(t - 700)) | 1",
        "step(sin(2*pi*t/100) - cos(0.01*pi)) | 10",
        "exp(-1e4*log(t/50 + 1e-99)^2) | 0.8862490814028426"
      })
  void aShortPulseIsNotSteppedOver(String rate, double total) {
    for (Solver solver : ADAPTIVE) {
      for (double start : new double[] {0, 5}) {
        Model pulsed = model("compartment x = " + start, "-> x : " + rate);
        assertClose(Trajectory.of(pulsed, 1000, solver).last("x") - start, total, 1e-7);
      }
    }
  }

  @Test
  void anEmptyCompartmentFillsAfterAKinkInTheState() {
    Model overflow =
        model("compartment I = 1; compartment x = 0; -> I : I; -> x : max(0, I - 100)");
    for (Solver solver : ADAPTIVE) {
      double exact = Math.exp(6) - 100 - 100 * (6 - Math.log(100));
      assertClose(Trajectory.of(overflow, 6, solver).last("x"), exact, 1e-7);
    }
  }

  @Test
  void aRateLostInRoundingDoesNotStall() {
    Model model =
        model(
            "compartment S = 0.3; compartment I = 0.7; compartment x = 0",
            "dS/dt = I - S; dI/dt = S - I; dx/dt = (1 - S - I) - x");
    for (Solver solver : ADAPTIVE) {
      Trajectory run = Trajectory.of(model, 100, solver);
      assertThat(run.last("x")).isCloseTo(0, within(1e-12));
      assertThat(run.steps().length).isLessThan(2000);
    }
  }

  @Test
  void aLongEmptyChainFills() {
    String stages =
        IntStream.rangeClosed(1, 60)
            .mapToObj(
                i -> "compartment x" + i + " = 0; x" + (i - 1) + " -> x" + i + " : x" + (i - 1))
            .collect(Collectors.joining("\n"));
    Trajectory run = Trajectory.of(model("compartment x0 = 1", stages), 50);
    double poisson = Math.exp(-50);
    for (int k = 1; k <= 55; k++) {
      poisson *= 50.0 / k;
    }
    assertClose(run.last("x55"), poisson, 1e-8);
    assertThat(run.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compartment x = 1; -> x : x^2 | at t = 1 the solution blows up | x^2",
        "compartment x = 1; -> x : 100*x | at t = 7.0 | 100*x",
        "compartment x = 0; compartment y = 0; x -> y : x/(x + y) | at t = 0 | divides by zero",
        "compartment x = 1; -> x : 1/(5 - t) | at t = 5 | 1/(5 - t)",
        "compartment x = 1; x -> : 1/x | at t = 0.5 | 1/x",
        "compartment x = 1; -> x : sqrt(3 - t) | at t = 3 | square root",
        "compartment x = 2; compartment y = 0; x -> : 1; -> y : sqrt(x) | at t = 2 | sqrt(x)",
        "compartment x = 1; parameter k = 1; x -> : x/k; at 4: k = 0 | at t = 4 | x/k",
        "compartment x = 1; x -> : x; at 4: x = log(x - 1) | at t = 4 | logarithm",
        "compartment x = 1; -> x : 1; x -> : 2*step(x - 3) | at t = 2 | on and off",
        "compartment x = 1; parameter k = 0; x -> : k*x; at 9: k = 1e18 | at t = 9 | too fast",
        "compartment x = 1; -> x : sin(1e9*t) | sine or cosine | period"
      })
  void aBreakdownNamesTheTermAndTheTime(String text, String when, String what) {
    for (Solver solver : ADAPTIVE) {
      assertThatThrownBy(() -> Trajectory.of(model(text), 10, solver))
          .isInstanceOf(WabahException.class)
          .hasMessageContaining(when)
          .hasMessageContaining(what);
    }
  }

  @Test
  void aHopelessSolveGivesUp() {
    Model spinning = model("compartment x = 1; compartment v = 0; dx/dt = 1e9*v; dv/dt = -1e9*x");
    assertThatThrownBy(() -> Trajectory.of(spinning, 100)).hasMessageContaining("cannot reach");
  }

  @Test
  void aFixedStepThatOverflowsIsBlamed() {
    Model fast = Examples.paper("widowati").with("alpha", 0.985);
    assertThatThrownBy(() -> Trajectory.of(fast, 14, Solver.butcher5(1)))
        .isInstanceOf(WabahException.class)
        .hasMessageContaining("step is too long");
    assertThatThrownBy(
            () -> Trajectory.of(model("compartment x = 1; -> x : x^2"), 9, Solver.rk4(0.1)))
        .hasMessageContaining("blows up");
  }

  @Test
  void anInaccurateFixedStepSaysSo() {
    assertThat(Trajectory.of(Examples.SIR, 100, Solver.rk4(10)).notes())
        .anyMatch(note -> note.contains("A step of 10 is too long"));
    assertThat(Trajectory.of(Examples.SIR, 100, Solver.rk4(1)).notes()).isEmpty();
    Model pole = model("compartment x = 1; -> x : 1/(t - 5.01)^2");
    assertThat(Trajectory.of(pole, 10, Solver.rk4(1)).notes())
        .singleElement()
        .asString()
        .contains("Do not trust");
  }

  @Test
  void anInterruptStopsTheSolve() {
    Trajectory.of(Examples.SIR, 1);
    for (Solver solver : List.of(Solver.adaptive(), Solver.rk4(1e-5))) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> Trajectory.of(Examples.SIR, 500, solver))
          .isInstanceOf(Work.Interrupted.class);
    }
  }
}
