package org.wabah.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.wabah.algebra.RandomFormulas;
import org.wabah.paper.Paper;

class FlowFinderTest {
  private static List<String> flows(String equations) {
    return Model.parse(
            "compartment C = 0; compartment S = 9; compartment V = 2; compartment I = 1\n"
                + "parameter b = 2; parameter g = 1; parameter k = 0.3; parameter m = 0.1\n"
                + equations)
        .transitions()
        .stream()
        .map(Transition::toString)
        .toList();
  }

  @Test
  void birthsAreNotMistakenForAFlowFromThoseWhoDie() {
    assertThat(flows("dS/dt = m*(S + I) - b*S*I - m*S; dI/dt = b*I*S - (g + m)*I"))
        .containsExactlyInAnyOrder(
            "-> S : m*(S + I)", "S -> I : b*I*S", "S -> : m*S", "I -> : (g + m)*I");
  }

  @Test
  void aFactoredGainIsSplitAmongItsSources() {
    assertThat(flows("let f = b*I; dS/dt = -f*S; dV/dt = -k*b*I*V; dI/dt = f*(S + k*V)"))
        .map(flow -> flow.split(" : ")[0])
        .containsExactlyInAnyOrder("S -> I", "V -> I");
  }

  @Test
  void aNetRateTypedInBothEquationsIsTwoFlows() {
    assertThat(flows("dS/dt = -(b*S - g)*I; dI/dt = (b*S - g)*I"))
        .containsExactlyInAnyOrder("S -> I : b*S*I", "I -> S : g*I");
  }

  @Test
  void aCounterDoesNotTakeThePeople() {
    assertThat(flows("dC/dt = b*S*I; dS/dt = -b*S*I; dI/dt = b*S*I"))
        .containsExactlyInAnyOrder("S -> I : b*S*I", "-> C : b*S*I");
  }

  @Test
  void hostAndVectorAreNotJoined() {
    assertThat(flows("dI/dt = b*V*(1 - I) - g*I; dV/dt = k*I*(1 - V) - m*V"))
        .containsExactlyInAnyOrder(
            "-> I : b*V*(1 - I)", "I -> : g*I", "-> V : k*I*(1 - V)", "V -> : m*V");
  }

  @Test
  void theFlowsAlwaysAddUpToTheEquations() {
    Paper.names().forEach(name -> assertAddsUp(Paper.of(name).model()));
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 300; k++) {
      String shared = "(" + RandomFormulas.text(random, 3) + ")";
      assertAddsUp(
          Model.parse(
              "compartment x = 0.73; compartment y = 1.29; parameter z = 0.41\n"
                  + ("dx/dt = " + RandomFormulas.text(random, 3) + " - (z + 2)*" + shared + "\n")
                  + ("dy/dt = z*" + shared + " - " + RandomFormulas.text(random, 3))));
    }
  }

  private static void assertAddsUp(Model model) {
    for (String name : model.compartments()) {
      double net = 0;
      double gross = 0;
      for (Transition flow : model.transitions()) {
        double rate = model.value(flow.rate().toString());
        net +=
            flow.to().equals(Optional.of(name))
                ? rate
                : flow.from().equals(Optional.of(name)) ? -rate : 0;
        gross += Math.abs(rate);
      }
      assertThat(net)
          .as(model.text())
          .isCloseTo(model.value(model.rate(name).toString()), within(1e-12 * (1 + gross)));
    }
  }
}
