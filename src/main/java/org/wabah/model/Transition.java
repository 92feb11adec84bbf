package org.wabah.model;

import java.util.Optional;
import org.wabah.algebra.Expression;

/**
 * A flow between compartments. One with no source enters from outside; one with no target leaves.
 */
public record Transition(Optional<String> from, Optional<String> to, Expression rate) {
  /** The flow without its rate, such as "S -> E". */
  public String arrow() {
    return (from.orElse("") + " -> " + to.orElse("")).strip();
  }

  @Override
  public String toString() {
    return arrow() + " : " + rate;
  }
}
