package org.wabah.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wabah.algebra.internal.Fraction;
import org.wabah.algebra.internal.Graph;
import org.wabah.algebra.internal.Op;
import org.wabah.base.WabahException;

class ExpressionTest {
  private static final double[] POINT = {0.7312, 1.2931, 0.4177};

  private static ToDoubleFunction<String> at(double shiftOfX) {
    return name -> POINT[name.charAt(0) - 'x'] + (name.equals("x") ? shiftOfX : 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 + 3*4|14",
        "2^3^2|512",
        "-2^2|-4",
        "2^-1|0.5",
        "8/4/2|1",
        "8/4*2|4",
        "1 - 2 - 3|-4",
        "1 - (2 - 3)|2",
        "2**3|8",
        "3 × [1 − 4]|-9",
        "max(1, 5, 3)|5",
        "ln(1) + step(0)|1",
        ".5e1|5"
      })
  void followsTheUsualPrecedence(String text, double value) {
    assertThat(Expression.parse(text).evaluate(name -> 0)).isEqualTo(value);
  }

  @Test
  void printedTextParsesBackToTheSameFormula() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 1000; k++) {
      Expression formula = Expression.parse(RandomFormulas.text(random, 5));
      assertThat(Expression.parse(formula.toString())).isEqualTo(formula);
    }
  }

  @Test
  void allThreeKindsOfDerivativeMatchFiniteDifferences() {
    SplittableRandom random = new SplittableRandom(2);
    for (int k = 0; k < 500; k++) {
      Expression formula = Expression.parse(RandomFormulas.text(random, 4));
      double slope = (formula.evaluate(at(1e-6)) - formula.evaluate(at(-1e-6))) / 2e-6;
      Graph graph = new Graph();
      int node = graph.of(formula, name -> graph.state(name.charAt(0) - 'x'));
      int reverse = graph.gradient(node, Op.STATE).getOrDefault(0, Graph.ZERO);
      int forward = graph.tangents(new int[] {node}, Map.of(graph.state(0), Graph.ONE))[0];
      double[] computed = graph.program(node, reverse, forward).run(0, POINT, new double[0]);
      var tolerance = within(1e-6 * (1 + Math.abs(slope)));
      assertThat(computed[0]).as("%s", formula).isCloseTo(formula.evaluate(at(0)), tolerance);
      assertThat(computed[1]).as("%s", formula).isCloseTo(slope, tolerance);
      assertThat(computed[2]).as("%s", formula).isCloseTo(slope, tolerance);
      assertThat(formula.derivative("x").evaluate(at(0)))
          .as("%s", formula)
          .isCloseTo(slope, tolerance);
    }
  }

  @Test
  void simplifyingKeepsTheValue() {
    SplittableRandom random = new SplittableRandom(3);
    for (int k = 0; k < 150; k++) {
      Expression formula = Expression.parse(RandomFormulas.text(random, 4));
      double value = formula.evaluate(at(0));
      assertThat(formula.simplify().evaluate(at(0)))
          .as("%s", formula)
          .isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(a^2 - b^2)/(a + b)|a - b",
        "a*c + a*d + b*c + b*d|(a + b)*(c + d)",
        "(0.1 + 0.2)*x - 0.3*x|0",
        "exp(x)*y/exp(x)|y",
        "b*x - b*s*x|b*x*(1 - s)"
      })
  void simplifiesExactly(String text, String simple) {
    assertThat(Expression.parse(text).simplify()).hasToString(simple);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "beta*S*I/N|\\frac{\\beta\\,S\\,I}{N}|βSI/N", "β₁ - Lambda|\\beta_{1} - \\Lambda|β₁ − Λ",
        "S_star^2|{S^{*}}^{2}|S_star^2",
            "rate*2e-7|\\mathrm{rate} \\cdot 2 \\times 10^{-7}|rate·2e-7"
      })
  void typesets(String text, String latex, String pretty) {
    assertThat(Expression.parse(text).latex()).isEqualTo(latex);
    assertThat(Expression.parse(text).pretty()).isEqualTo(pretty);
  }

  @Test
  void aWideFormulaIsFineAndADeepOneIsRefused() {
    assertThat(Expression.parse("1" + " + x".repeat(100_000)).evaluate(name -> 1))
        .isEqualTo(100_001);
    assertThatThrownBy(() -> Expression.parse("(".repeat(100_000) + "x"))
        .isInstanceOf(WabahException.class)
        .hasMessageContaining("nested more than 100");
  }

  @Test
  void aDoubleIsReadAsTheFractionThatItStandsFor() {
    assertThat(Fraction.of(1.0 / 25550))
        .isEqualTo(new Fraction(BigInteger.ONE, BigInteger.valueOf(25550)));
    assertThat(Fraction.of(0.1 + 0.2))
        .isEqualTo(new Fraction(BigInteger.valueOf(3), BigInteger.TEN));
    assertThat(Fraction.of(-1.0 / 3).value()).isEqualTo(-1.0 / 3);
  }
}
