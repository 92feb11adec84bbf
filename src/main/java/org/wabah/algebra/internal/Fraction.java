package org.wabah.algebra.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.wabah.base.internal.Numbers;

/** The fraction that a double was meant to be: 0.1 is 1/10, and 0.07142857142857142 is 1/14. */
public record Fraction(BigInteger above, BigInteger below) {
  private static final int TYPED_DIGITS = 12;
  private static final int ULPS = 2;

  /** A short decimal as it stands; otherwise the simplest fraction within round-off. */
  public static Fraction of(double value) {
    BigDecimal decimal = Numbers.decimal(value);
    Fraction whole = of(decimal);
    if (decimal.precision() <= TYPED_DIGITS) {
      return whole;
    }
    Fraction before = new Fraction(BigInteger.ZERO, BigInteger.ONE);
    Fraction best = new Fraction(BigInteger.ONE, BigInteger.ZERO);
    Fraction rest = whole;
    do {
      BigInteger[] division = rest.above.divideAndRemainder(rest.below);
      Fraction next =
          new Fraction(
              division[0].multiply(best.above).add(before.above),
              division[0].multiply(best.below).add(before.below));
      before = best;
      best = next;
      rest = new Fraction(rest.below, division[1]);
    } while (Math.abs(best.value() - value) > ULPS * Math.ulp(value));
    return best;
  }

  /** A decimal, exactly. */
  public static Fraction of(BigDecimal decimal) {
    int places = Math.max(0, decimal.scale());
    return new Fraction(
        decimal.movePointRight(places).toBigIntegerExact(), BigInteger.TEN.pow(places));
  }

  /** The nearest double. */
  public double value() {
    return new BigDecimal(above)
        .divide(new BigDecimal(below), MathContext.DECIMAL128)
        .doubleValue();
  }
}
