package org.wabah.analysis;

import java.util.Locale;

/** What the eigenvalues say about an equilibrium. */
public enum Stability {
  /** Every eigenvalue has a negative real part: locally asymptotically stable. */
  STABLE,
  /** Some eigenvalue has a positive real part. */
  UNSTABLE,
  /** One of a family of equilibria: a disturbance dies out, but leaves the state at a neighbour. */
  NEUTRAL,
  /**
   * An eigenvalue lies on the imaginary axis, or a rate has no slope, so linearising cannot tell.
   */
  UNDECIDED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
