package org.wabah.paper;

import java.util.Locale;

/** How a printed value stands to the computed one. It is worked out, never declared. */
public enum Verdict {
  /** The computed value, rounded or truncated, gives the printed digits. */
  REPRODUCED,
  /** The same, given something that the paper does not state. */
  REPRODUCED_WITH_ASSUMPTION,
  /** Within a stated tolerance, for a stated reason. */
  CLOSE,
  /** Neither. */
  DIFFERS,
  /** The value went into the computation, so it checks nothing. */
  USED_AS_INPUT,
  /** Nothing has been computed for it yet. */
  NOT_CHECKED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
