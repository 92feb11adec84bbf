package org.wabah.algebra;

import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.wabah.algebra.internal.ExpressionParser;

/**
 * An immutable formula such as {@code beta*S*I/N}. Its {@code toString()} parses back to the same
 * formula. Only Wabah implements this interface.
 */
public interface Expression {
  /** Reads a formula; a mistake is reported with its column. */
  static Expression parse(String text) {
    return ExpressionParser.parse(text, name -> {});
  }

  /** The names that occur, in order of first appearance. */
  Set<String> symbols();

  /** The value, given the value of each name. */
  double evaluate(ToDoubleFunction<String> values);

  /** The exact partial derivative with respect to a name. */
  Expression derivative(String name);

  /** The formula with names replaced by formulas, all at once. */
  Expression substitute(Map<String, Expression> replacements);

  /** An equal formula, cancelled and factored; this one if that is too large or no shorter. */
  Expression simplify();

  /** The formula as LaTeX, without delimiters. */
  String latex();

  /** The formula as short Unicode text for a label, such as βSI/N. */
  String pretty();
}
