package org.wabah.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wabah.model.internal.Binding;
import org.wabah.model.internal.Dynamics;

class ModelChangesTest {
  private static final Model SIS =
      Model.parse(
          """
          compartment S = N - I
          compartment I = 10
          parameter N = 1000
          parameter D = 5
          parameter gamma = 1/D
          let force = 0.3*I/N
          S -> I : force*S
          I -> S : gamma*I
          """);

  @Test
  void whatIsDefinedByAValueFollowsIt() {
    Model changed = SIS.with("I", 100).with("D", 4);
    assertThat(changed.value("S")).isEqualTo(900);
    assertThat(changed.value("gamma")).isEqualTo(0.25);
    assertThat(changed.with("gamma", 1).with("D", 9).value("gamma")).isEqualTo(1);
    assertThat(SIS.value("S")).isEqualTo(990);
  }

  @Test
  void changingAValueKeepsWhatWasCompiled() {
    assertThat(Dynamics.of(SIS.with("gamma", 2).title("other"))).isSameAs(Dynamics.of(SIS));
  }

  @Test
  void aBindingGivesValuesAndTheirDerivatives() {
    Binding binding = new Binding(SIS, List.of("D", "I"));
    assertThat(binding.at(2, 1).parameters()).containsExactly(1000, 2, 0.5);
    assertThat(binding.derivatives(2, 1).get(0).parameters()).containsExactly(0, 1, -0.25);
    assertThat(binding.derivatives(2, 1).get(1).state()).containsExactly(-1, 1);
    assertThat(Binding.changes(SIS.add("at 3: D = 2"), List.of()))
        .map(Change::toString)
        .containsExactly("at 3: D = 2", "at 3: gamma = 1/D");
  }

  @Test
  void linesCanBeAddedAndRemoved() {
    Model sir = SIS.without("I->S").add("compartment R = 0\nI -> R : gamma*I");
    assertThat(sir.transitions()).map(Transition::arrow).containsExactly("S -> I", "I -> R");
    assertThat(SIS.with("force", "0.5*I").value("force")).isEqualTo(5);
  }

  @Test
  void aFlowAddedToEquationsBecomesTheirTerms() {
    Model model =
        Model.parse("compartment S = 1; dS/dt = 1 - S").add("compartment V = 0; S -> V : 2*S");
    assertThat(model.rate("S")).hasToString("1 - S - 2*S");
    assertThat(model.rate("V")).hasToString("2*S");
    assertThat(Model.parse(model.text())).isEqualTo(model);
  }

  @Test
  void aBadChangeSaysWhy() {
    assertThatThrownBy(() -> SIS.with("gama", 1)).hasMessageContaining("did you mean gamma?");
    assertThatThrownBy(() -> SIS.with("force", 1)).hasMessageContaining("is a let");
    assertThatThrownBy(() -> SIS.with("I", 2000)).hasMessageContaining("S starts at -1000");
    assertThatThrownBy(() -> SIS.with("D", Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> SIS.add("parameter D = 2"))
        .hasMessageContaining("change it with with(\"D\"");
    assertThatThrownBy(() -> SIS.without("parameter N")).hasMessageContaining("unknown name N");
    assertThatThrownBy(() -> SIS.without("S -> R")).hasMessageContaining("S -> I, I -> S");
  }
}
