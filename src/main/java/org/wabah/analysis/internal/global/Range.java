package org.wabah.analysis.internal.global;

import org.wabah.base.internal.Numbers;

/** The values that one name takes: uniform from low to high, or uniform in their logarithm. */
public record Range(String name, double low, double high, boolean logarithmic) {
  /** The value below which a share u of the range lies. */
  double at(double u) {
    return logarithmic
        ? Math.exp(Math.log(low) * (1 - u) + Math.log(high) * u)
        : low * (1 - u) + high * u;
  }

  @Override
  public String toString() {
    return name
        + " from "
        + Numbers.format(low, 4)
        + " to "
        + Numbers.format(high, 4)
        + (logarithmic ? " (log-uniform)" : "");
  }
}
