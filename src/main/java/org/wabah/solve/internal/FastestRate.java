package org.wabah.solve.internal;

/**
 * Estimates the size of the Jacobian's largest eigenvalue by power iteration on differences of the
 * rates. Each estimate goes on from the direction that the last one found.
 */
final class FastestRate {
  private static final int ITERATIONS = 2;

  /** The size of a nudge, beside that of the entry. */
  private static final double NUDGE = 1e-7;

  private final State state;
  private final Tolerance tolerance;
  private final double[] direction;
  private final double[] scales;
  private final double[] point;
  private final double[] slope;

  FastestRate(State state, Tolerance tolerance) {
    this.state = state;
    this.tolerance = tolerance;
    direction = new double[state.equations.shape.compartments()];
    scales = new double[direction.length];
    point = new double[state.size];
    slope = new double[state.size];
  }

  /** An entry of a direction of no special kind. */
  static double firstDirection(int index, int size) {
    return (index % 2 == 0 ? 1 : -1) * (1 + index / (double) size);
  }

  /** Forgets the direction found so far. */
  void restart() {
    for (int i = 0; i < direction.length; i++) {
      direction[i] = firstDirection(i, direction.length);
    }
  }

  /** The estimate at the present state; 0 if there is none. */
  double estimate() {
    System.arraycopy(state.y, 0, point, 0, state.size);
    for (int i = 0; i < direction.length; i++) {
      scales[i] = NUDGE * (Math.abs(state.y[i]) + tolerance.floor[i] / tolerance.relative[i]);
    }
    double growth = 1;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      growth *= iterate();
    }
    if (growth > 0 && Double.isFinite(growth)) {
      return Math.sqrt(growth);
    }
    restart();
    return 0;
  }

  private double iterate() {
    double before = 0;
    for (int i = 0; i < direction.length; i++) {
      point[i] = state.y[i] + scales[i] * direction[i];
      before += Math.abs(direction[i]);
    }
    state.rates(state.t, point, slope);
    double after = 0;
    for (int i = 0; i < direction.length; i++) {
      direction[i] = (slope[i] - state.slope[i]) / scales[i];
      after += Math.abs(direction[i]);
    }
    double shrink = 1 / after;
    for (int i = 0; i < direction.length; i++) {
      direction[i] *= shrink;
    }
    return after / before;
  }
}
