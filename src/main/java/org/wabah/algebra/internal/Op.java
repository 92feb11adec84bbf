package org.wabah.algebra.internal;

/** Everything that a formula can compute. Model text can reach nothing else. */
public enum Op {
  CONSTANT(0),
  TIME(0),
  STATE(0),
  PARAMETER(0),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  NEGATE(1),
  POWER(2),
  EXP(1),
  LOG(1),
  SQRT(1),
  ABS(1),
  MIN(2),
  MAX(2),
  SIN(1),
  COS(1),
  /** 1 from zero upwards, else 0: the derivative of a kink. */
  STEP(1),
  /** a log(b), and 0 where a is 0: the derivative of a power by its exponent, at base zero. */
  TIMES_LOG(2);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  /** The number of operands. */
  public int arity() {
    return arity;
  }

  /** The value for operands a and b; an operation of one operand ignores b. */
  public double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> Math.pow(a, b);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case STEP -> step(a);
      case TIMES_LOG -> timesLog(a, b);
      case CONSTANT, TIME, STATE, PARAMETER -> throw new IllegalStateException(this + " is a leaf");
    };
  }

  /** The value of {@link #STEP}. */
  public static double step(double a) {
    return a >= 0 ? 1 : a < 0 ? 0 : Double.NaN;
  }

  /** The value of {@link #TIMES_LOG}. */
  public static double timesLog(double a, double b) {
    return a == 0 ? 0 : a * Math.log(b);
  }
}
