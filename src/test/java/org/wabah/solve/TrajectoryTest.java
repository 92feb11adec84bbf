package org.wabah.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wabah.solve.Examples.SIR;
import static org.wabah.solve.Examples.assertClose;
import static org.wabah.solve.Examples.model;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wabah.model.Model;

class TrajectoryTest {
  @Test
  void thePeakOfSirIsWhereTheoryPutsIt() {
    Trajectory run = Trajectory.of(SIR, 160);
    Peak peak = run.peak("I");
    double threshold = 1000 / 3.0;
    assertClose(peak.value(), 1000 - threshold * (1 + Math.log(990 / threshold)), 1e-9);
    assertClose(run.at("S", peak.time()), threshold, 1e-6);
    assertThat(peak.notes()).isEmpty();
  }

  @Test
  void aLargestValueAtEitherEndIsNotCalledAPeak() {
    assertThat(Trajectory.of(SIR, 10).peak("I").atEnd()).isTrue();
    Trajectory settled = Trajectory.of(SIR, 2000);
    assertThat(settled.peak("R").atEnd()).isTrue();
    assertThat(settled.peak("S").atStart()).isTrue();
    assertThat(settled.peak("N").atStart()).isTrue();
  }

  @Test
  void theHigherOfTwoCloseWavesWins() {
    Model waves = model("compartment x = 2; dx/dt = x*(cos(t) + 1e-7)");
    assertClose(Trajectory.of(waves, 10).peak("x").time(), 2.5 * Math.PI, 1e-6);
  }

  @Test
  void aRowAtAChangeShowsTheValuesAfterIt() {
    Model model =
        model(
            "compartment x = 0; parameter k = 1; -> x : k",
            "at 0: x = 5; at 0.3: k = 2; at 0.3: x = k*x; at 1: x = 0; at 7: x = 9");
    for (Solver solver : List.of(Solver.adaptive(), Solver.stiff(), Solver.rk4(0.1))) {
      Trajectory run = Trajectory.of(model, 1, solver.every(0.1));
      assertThat(run.values("x")[0]).isEqualTo(5);
      assertClose(run.values("x")[3], 10.6, 1e-12);
      assertThat(run.values("k")).containsExactly(1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2);
      assertThat(run.last("x")).isZero();
      assertClose(run.peak("x").value(), 12, 1e-12);
    }
  }

  @Test
  void aModelTakenFromATrajectoryContinuesIt() {
    Trajectory run = Trajectory.of(SIR.add("at 10: beta = 0.15\nat 10: I = I + 5"), 50);
    assertClose(Trajectory.of(run.modelAt(20), 30).last("I"), run.last("I"), 1e-8);
  }

  @Test
  void rowsEndAtTheEndAndDoNotAffectTheSolution() {
    Trajectory coarse = Trajectory.of(SIR, 10, Solver.adaptive().every(4));
    assertThat(coarse.times()).containsExactly(0, 4, 8, 10);
    assertThat(coarse.state(7)).containsExactly(Trajectory.of(SIR, 10).state(7));
    assertThat(coarse.table().columnNames()).containsExactly("t", "S", "I", "R");
    assertThat(Trajectory.of(SIR, 31).times()).hasSize(32);
    assertThat(Trajectory.of(SIR, 2).times()).hasSize(21);
  }

  @Test
  void namesThatDifferOnlyInCaseKeepTheirColumns() {
    Trajectory run =
        Trajectory.of(
            model("compartment T = 1; compartment s = 2; compartment S = 3; T -> s : T"), 10);
    assertThat(run.table().columnNames()).containsExactly("t", "T", "s", "S");
    assertThat(Scenarios.of(run, run).table().columnNames())
        .containsExactly("scenario", "t", "T", "s", "S");
  }

  @Test
  void aSolveTooLongToKeepIsStillRead() {
    Trajectory run = Trajectory.of(model("compartment x = 1; x -> : x"), 3, Solver.rk4(1.2e-5));
    assertClose(run.at("x", 1.234567), Math.exp(-1.234567), 1e-10);
  }

  @Test
  void flowsAndEquationsGiveTheSameTrajectory() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      String declarations = "compartment x0 = 5; compartment x1 = 1; compartment x2 = 0";
      StringBuilder flows = new StringBuilder();
      String[] equations = {"dx0/dt = 0", "dx1/dt = 0", "dx2/dt = 0"};
      for (int flow = 0; flow < 5; flow++) {
        int from = random.nextInt(3);
        int to = (from + 1 + random.nextInt(2)) % 3;
        String rate = random.nextInt(1, 9) + "*x" + from + "/(10 + x" + random.nextInt(3) + ")";
        flows.append("x" + from + " -> x" + to + " : " + rate + "\n");
        equations[from] += " - " + rate;
        equations[to] += " + " + rate;
      }
      Trajectory first = Trajectory.of(model(declarations, flows.toString()), 5);
      Trajectory second = Trajectory.of(model(declarations, String.join("\n", equations)), 5);
      for (int i = 0; i < 3; i++) {
        assertClose(first.state(5)[i], second.state(5)[i], 1e-9);
      }
    }
  }

  @Test
  void mistakesAreExplained() {
    Trajectory run = Trajectory.of(SIR, 10);
    assertThatThrownBy(() -> run.at("I", 11)).hasMessageContaining("simulate for longer");
    assertThatThrownBy(() -> run.values("gama*I")).hasMessageContaining("gamma");
    assertThatThrownBy(() -> run.values("I/R"))
        .hasMessageContaining("at t = 0 I/R divides by zero");
    assertThatThrownBy(() -> run.values("I", new double[] {2, 1})).hasMessageContaining("ascend");
    assertThatThrownBy(() -> Trajectory.of(SIR, -1)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> Solver.rk4(0)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> Solver.rk4(1).tolerance(1e-6)).hasMessageContaining("no tolerance");
    assertThatThrownBy(() -> Solver.adaptive().tolerance(1e-20)).hasMessageContaining("1e-13");
    assertThatThrownBy(() -> Trajectory.of(SIR, 1e9, Solver.adaptive().every(1)))
        .hasMessageContaining("output step of 1000 or more");
    assertThatThrownBy(() -> Trajectory.of(SIR, 100, Solver.rk4(1e-9)))
        .hasMessageContaining("100 million");
  }
}
