package org.wabah.solve.internal;

/**
 * Dormand and Prince's explicit method of order 8 (DOP853 in Hairer, Nørsett and Wanner, Solving
 * Ordinary Differential Equations I). A step costs 12 evaluations of the rates, and its dense
 * output, of order 7, three more.
 */
final class DormandPrince implements Scheme {
  /** A step is stable up to about 6.4 over the fastest rate. */
  static final double STABLE = 6;

  private final State state;
  private final Tolerance tolerance;
  private final Stages stages;
  private final FastestRate fastest;
  private double[] out;
  private double stiffness;
  private double knownStable;

  DormandPrince(State state, Tolerance tolerance) {
    this.state = state;
    this.tolerance = tolerance;
    fastest = new FastestRate(state, tolerance);
    stages = FusedStages.suits(state.equations) ? new FusedStages(state) : new LoopedStages(state);
  }

  @Override
  public void restart() {
    knownStable = 0;
    fastest.restart();
  }

  @Override
  public double attempt(double h) {
    out = stages.step(h);
    int n = state.size;
    double fifth = 0;
    double third = 0;
    double gap = Double.MIN_NORMAL;
    double slopeGap = 0;
    for (int i = 0; i < n; i++) {
      double weight = 1 / tolerance.allowed(i, state.y[i], out[Stages.RESULT * n + i]);
      fifth += square(weight * out[Stages.ERROR_5 * n + i]);
      third += square(weight * out[Stages.ERROR_3 * n + i]);
      gap += square(weight * out[Stages.GAP * n + i]);
      slopeGap += square(weight * out[Stages.SLOPE_GAP * n + i]);
    }
    stiffness = h * Math.sqrt(slopeGap / gap);
    return error(h, fifth, third, gap, stiffness);
  }

  /** The error of a step, from the sums of squares of its weighted blocks; see {@link Stages}. */
  static double error(double h, double fifth, double third, double gap, double stiffness) {
    if (!Double.isFinite(third + gap + stiffness)) {
      return Double.NaN;
    }
    // Sums, not means: a compartment gets no less care for being one of many.
    double atEnd = fifth == 0 ? 0 : h * fifth / Math.sqrt(fifth + 0.01 * third);
    return Math.max(atEnd, errorWithin(h * Math.sqrt(fifth), Math.sqrt(gap), stiffness));
  }

  /**
   * The published estimate is for the end of the step. When a fast rate limits the step, the dense
   * output can be thousands of times worse. These formulas follow its error for y' = λy.
   */
  private static double errorWithin(double fifthOrderError, double gap, double stiffness) {
    double z = Math.min(stiffness, 30);
    return z * z * (z < 4 ? 0.08 * fifthOrderError : z / 40 * (gap + fifthOrderError));
  }

  private static double square(double x) {
    return x * x;
  }

  @Override
  public double result(int index) {
    return out[Stages.RESULT * state.size + index];
  }

  @Override
  public void accept(double time) {
    int n = state.size;
    state.leaveFor(time);
    System.arraycopy(out, Stages.RESULT * n, state.y, 0, n);
    System.arraycopy(out, Stages.RESULT_SLOPE * n, state.slope, 0, n);
  }

  @Override
  public double idealFactor(double error) {
    return ideal(error);
  }

  static double ideal(double error) {
    return 1 / Math.sqrt(Math.sqrt(Math.sqrt(error)));
  }

  /**
   * A fast mode that has died away does not show in the error estimate, and one unstable step can
   * multiply it by thousands. So steps never grow past the limit of stability.
   */
  @Override
  public double restrain(double h) {
    double last = state.t - state.previousTime;
    if (h <= knownStable || h <= last) {
      return h;
    }
    double rate = fastest.estimate();
    knownStable = Math.min(STABLE / rate, 2 * h);
    if (h <= knownStable) {
      return h;
    }
    stiffness = last * rate;
    return Math.max(last, knownStable);
  }

  @Override
  public double stiffness() {
    return stiffness;
  }

  @Override
  public void interpolate(double[] terms) {
    stages.interpolate(terms);
  }
}
