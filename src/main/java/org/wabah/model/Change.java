package org.wabah.model;

import org.wabah.algebra.Expression;

/**
 * At a time, a parameter or a compartment takes a value, worked out from the values just before.
 */
public record Change(Expression time, String name, Expression value) {
  @Override
  public String toString() {
    return "at " + time + ": " + name + " = " + value;
  }
}
