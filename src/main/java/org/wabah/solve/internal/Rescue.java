package org.wabah.solve.internal;

import org.wabah.base.WabahException;
import org.wabah.base.internal.Numbers;

/** What to do when adaptive steps make no headway: get past an extinction or a kink, or stop. */
final class Rescue {
  /** Below this, doubles are about to lose digits. */
  private static final double VANISHED = 1e-280;

  /** An entry is dying out if it would reach 0 within so many of the shortest steps. */
  private static final double STEPS_TO_EXTINCTION = 1e4;

  private static final long ATTEMPTS_BETWEEN_FORECASTS = 1 << 17;
  private static final double MOST_ATTEMPTS = 1e8;

  private final State state;
  private final Tolerance tolerance;
  private double end;
  private double lastForecast;
  private double lastStandstill;
  private int standstills;
  private boolean vanishingNoted;

  Rescue(State state, Tolerance tolerance) {
    this.state = state;
    this.tolerance = tolerance;
  }

  void begin(double endTime) {
    end = endTime;
    lastForecast = 0;
    lastStandstill = Double.NEGATIVE_INFINITY;
    vanishingNoted = false;
  }

  /** Even the shortest step fails. Changes something so that it may succeed, or throws. */
  void fromStandstill(double shortest) {
    double soon = STEPS_TO_EXTINCTION * shortest;
    standstills = state.t - lastStandstill < soon ? standstills + 1 : 0;
    lastStandstill = state.t;
    if (standstills > 2 + state.equations.shape.compartments()) {
      throw new Diagnosis(state).standstill(soon);
    }
    for (int i = 0; i < state.equations.shape.compartments(); i++) {
      if (state.y[i] > 0 && state.y[i] < -soon * state.slope[i]) {
        zero(i);
      }
    }
    tolerance.relax(state.t + soon);
  }

  /** Removes what has fallen out of the range of doubles, and gives up on a hopeless solve. */
  void review(long attempts) {
    for (int i = 0; i < state.equations.shape.compartments(); i++) {
      if (state.y[i] != 0 && Math.abs(state.y[i]) < VANISHED && !isRising(i)) {
        noteVanishing(i);
        zero(i);
      }
    }
    if (attempts % ATTEMPTS_BETWEEN_FORECASTS == 0) {
      double pace = (state.t - lastForecast) / ATTEMPTS_BETWEEN_FORECASTS;
      if (attempts + (end - state.t) / pace > MOST_ATTEMPTS) {
        throw new WabahException(
            "near t = "
                + Numbers.format(state.t)
                + " the solver's steps are only "
                + Numbers.format(pace, 2)
                + " long, so it cannot reach t = "
                + Numbers.format(end)
                + "; look for a very fast oscillation, or simulate a shorter time");
      }
      lastForecast = state.t;
    }
  }

  private boolean isRising(int index) {
    return state.y[index] > 0 && state.slope[index] > 0;
  }

  private void noteVanishing(int index) {
    String name = state.name(index);
    boolean canReturn = state.model.infected().isEmpty() || state.model.infected().contains(name);
    if (canReturn && !vanishingNoted && tolerance.floor[index] < VANISHED) {
      vanishingNoted = true;
      state.notes.add(
          name
              + " has fallen below 1e-280 by t = "
              + Numbers.format(state.t, 3)
              + ", too small for the computer to follow. It is taken as 0, so it cannot grow back"
              + " on its own.");
    }
  }

  private void zero(int index) {
    Shape shape = state.equations.shape;
    for (int i = index; i < state.size; i += shape.block()) {
      state.y[i] = 0;
    }
    state.refresh();
    if (!State.finite(state.slope)) {
      throw new Diagnosis(state).undefined();
    }
  }
}
