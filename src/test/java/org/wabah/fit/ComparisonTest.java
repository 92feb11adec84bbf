package org.wabah.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wabah.fit.Examples.DECAY;
import static org.wabah.fit.Examples.LINE;
import static org.wabah.fit.Examples.constantRate;
import static org.wabah.fit.Examples.daily;

import org.junit.jupiter.api.Test;
import org.wabah.data.Series;
import tech.tablesaw.api.Table;

class ComparisonTest {
  private static final Series COUNTS = daily(8, 12, 9, 11, 14, 6);

  @Test
  void aForecastIsScoredAgainstNoChange() {
    Fit fit = constantRate(COUNTS.first(4)).poisson().run();
    Table score = fit.forecast(COUNTS.afterFirst(4)).table();
    // The fit says 10 and the last count was 11, for figures of 14 and 6.
    assertThat(score.doubleColumn("MAE").get(0)).isCloseTo(4, within(1e-4));
    assertThat(score.doubleColumn("naive MAE").get(0)).isEqualTo(4);
    assertThat(score.intColumn("in 95% band").get(0)).isEqualTo(2);
    assertThat(fit.forecast(COUNTS).relativeError("y")).isCloseTo(1, within(1e-4));
    assertThatThrownBy(() -> fit.forecast(COUNTS.first(4))).hasMessageContaining("has none");
  }

  @Test
  void theNaiveForecastOfATotalKeepsItsLastRisePerDay() {
    Series totals = daily(0, 10, 22, Double.NaN, 40);
    Table score =
        Fitting.of(LINE, totals.first(3))
            .observe("y", "total(-> X)")
            .free("a")
            .run()
            .forecast(totals)
            .table();
    assertThat(score.doubleColumn("MAE").get(0)).isCloseTo(2 * 11 - 18, within(1e-4));
    assertThat(score.doubleColumn("naive MAE").get(0)).isEqualTo(2 * 12 - 18);
  }

  @Test
  void otherModelsAreScoredOnTheSameFigures() {
    Overlay overlay = constantRate(COUNTS).run().beside("none", LINE.with("a", 0));
    assertThat(overlay.table().stringColumn("model").asList()).containsExactly("fit", "none");
    assertThat(overlay.table().doubleColumn("MAE").asDoubleArray())
        .containsExactly(new double[] {14.0 / 6, 10}, within(1e-4));
    assertThatThrownBy(() -> overlay.beside("other", DECAY))
        .hasMessageContaining("in the model \"other\"");
  }

  @Test
  void aUselessParameterCostsTwoPointsOfAic() {
    Fit lean = constantRate(COUNTS).poisson().run().title("lean");
    Ranking ranking = Ranking.of(constantRate(COUNTS).free("unused").poisson().run(), lean);
    assertThat(ranking.table().stringColumn("fit").asList()).containsExactly("lean", "fit 1");
    assertThat(ranking.best()).isSameAs(lean);
    assertThat(ranking.table().doubleColumn("ΔAIC").get(1)).isCloseTo(2, within(1e-6));
    assertThat(ranking.table().doubleColumn("weight").get(0))
        .isCloseTo(1 / (1 + Math.exp(-1)), within(1e-6));
    assertThatThrownBy(() -> Ranking.of(lean, constantRate(COUNTS).run()))
        .hasMessageContaining("densities");
    assertThatThrownBy(() -> Ranking.of(lean, constantRate(COUNTS.first(5)).poisson().run()))
        .hasMessageContaining("same figures");
  }
}
