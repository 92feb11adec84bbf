package org.wabah.base.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, the same under every locale and JDK. */
public final class Numbers {
  private static final int ROUND_TRIP_DIGITS = 17;

  private Numbers() {}

  /** Six significant digits, for people. */
  public static String format(double value) {
    return format(value, 6);
  }

  /** The given number of significant digits, without trailing zeros. */
  public static String format(double value, int digits) {
    return Double.isFinite(value) ? text(round(value, digits)) : String.valueOf(value);
  }

  /** Short text that reads back as the same double, for files. */
  public static String exact(double value) {
    return Double.isFinite(value) ? text(decimal(value)) : String.valueOf(value);
  }

  /** The short decimal that a double stands for: 0.1, not 0.1000000000000000055. */
  public static BigDecimal decimal(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return BigDecimal.valueOf((long) value);
    }
    // Double.toString is not the shortest before JDK 19, so its text differs between JDKs.
    BigDecimal whole = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = whole.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (digits == ROUND_TRIP_DIGITS || rounded.doubleValue() == value) {
        return rounded.stripTrailingZeros();
      }
    }
  }

  private static BigDecimal round(double value, int digits) {
    // 1080322 people are not shown as 1080320.
    int wholeDigits = Math.abs(value) < 1e10 ? (int) Math.log10(Math.abs(value) + 0.5) + 1 : 0;
    return decimal(value).round(new MathContext(Math.max(digits, wholeDigits)));
  }

  private static String text(BigDecimal number) {
    BigDecimal value = number.stripTrailingZeros();
    int exponent = value.precision() - value.scale() - 1;
    return value.signum() == 0 || exponent >= -4 && exponent < 12
        ? value.toPlainString()
        : value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
