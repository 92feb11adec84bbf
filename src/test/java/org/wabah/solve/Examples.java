package org.wabah.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.wabah.base.internal.Shipped;
import org.wabah.model.Model;

/** Models and a comparison that the solvers' tests share. */
public final class Examples {
  public static final Model SIR =
      model(
          "compartment S = 990; compartment I = 10; compartment R = 0; infected I",
          "parameter beta = 0.3; parameter gamma = 0.1; let N = S + I + R",
          "S -> I : beta*S*I/N; I -> R : gamma*I");

  public static final Model ROBERTSON =
      model(
          "compartment A = 1; compartment B = 0; compartment C = 0; parameter k = 0.04",
          "A -> B : k*A; B -> A : 1e4*B*C; B -> C : 3e7*B^2");

  private static final Map<String, Model> PAPERS = new ConcurrentHashMap<>();

  private Examples() {}

  /** A model from lines, in which a semicolon also ends a line. */
  public static Model model(String... lines) {
    return Model.parse(String.join("\n", lines).replace("; ", "\n"));
  }

  public static Model paper(String name) {
    return PAPERS.computeIfAbsent(
        name, key -> Model.parse(Shipped.data("papers/" + key + ".wabah")));
  }

  public static void assertClose(double actual, double expected, double relative) {
    assertThat(actual).isCloseTo(expected, within(relative * Math.abs(expected)));
  }
}
