package org.wabah.fit;

import org.wabah.base.internal.Numbers;

/**
 * A range of values, both ends included.
 *
 * @param lower the least value, or negative infinity
 * @param upper the greatest value, or infinity
 */
public record Interval(double lower, double upper) {
  /** Whether a value lies in the range. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  @Override
  public String toString() {
    return text(lower) + " to " + text(upper);
  }

  private static String text(double end) {
    return Numbers.format(end, 4).replace("Infinity", "∞");
  }
}
