package org.wabah.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wabah.fit.Examples.DECAY;
import static org.wabah.fit.Examples.daily;
import static org.wabah.fit.Examples.decayed;

import java.time.LocalDate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wabah.base.WabahException;
import org.wabah.data.Series;
import org.wabah.model.Model;
import org.wabah.solve.Trajectory;

/** What a column means, against the closed form of exponential decay at k = 0.1. */
class ObservationTest {
  private static Fit decay(Series series, String formula) {
    return Fitting.of(DECAY, series).observe("y", formula).free("k").run();
  }

  private static void assertRate(Fit fit, double rate) {
    assertThat(fit.value("k")).isCloseTo(rate, withinPercentage(1e-3));
  }

  private static Series onDays(IntToDoubleFunction value, int... days) {
    StringBuilder text = new StringBuilder("date,y\n");
    for (int day : days) {
      text.append(
          LocalDate.parse(Examples.FIRST_DAY).plusDays(day)
              + ","
              + value.applyAsDouble(day)
              + "\n");
    }
    return Series.parse(text.toString());
  }

  @Test
  void levelsOnIrregularDatesWithMissingCells() {
    Series series = daily(20, day -> day % 3 == 1 ? Double.NaN : 2 * decayed(day));
    assertRate(decay(series, "2*A"), 0.1);
    assertRate(decay(onDays(Examples::decayed, 0, 1, 5, 6, 19), "A"), 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"new(A -> B)", "new(k*A)", "new(* → B)", "new(A -> *)/2 + 0.5*new(k*A)"})
  void dailyCountsCoverOneDayEvenAfterAGap(String formula) {
    Fit fit = decay(onDays(day -> decayed(day - 1) - decayed(day), 0, 1, 2, 3, 7, 8, 12), formula);
    assertRate(fit, 0.1);
    assertThat(fit.residuals().table().rowCount()).isEqualTo(6);
    assertThat(fit.notes())
        .anyMatch(note -> note.contains("not evenly spaced"))
        .anyMatch(note -> note.contains("2020-03-01 are left out"));
  }

  @Test
  void weeklyRowsCoverAWeekUnlessToldOtherwise() {
    assertRate(
        decay(onDays(day -> decayed(day - 7) - decayed(day), 0, 7, 14, 28, 35), "new(A -> B)"),
        0.1);
    assertRate(
        decay(onDays(day -> decayed(day - 1) - decayed(day), 0, 7, 14, 21), "new(A -> B, 1)"), 0.1);
  }

  @Test
  void aTotalIsFittedByItsRisesWhateverItStartsFrom() {
    Series series = onDays(day -> 5000 + 0.25 * (1000 - decayed(day)), 0, 2, 3, 9, 20);
    Fit fit =
        Fitting.of(DECAY, series)
            .observe("y", "rho*total(A -> B)")
            .free("k")
            .free("rho", 0, 1)
            .run();
    assertRate(fit, 0.1);
    assertThat(fit.value("rho")).isCloseTo(0.25, within(1e-6));
    assertThat(fit.prediction().table().doubleColumn("fitted").get(20))
        .isCloseTo(series.values("y")[4], within(1e-3));
    assertThat(fit.prediction().rises().curves().get(0).values()[0])
        .isCloseTo(0.25 * (1000 - decayed(2)) / 2, within(1e-4));
  }

  @Test
  void datesAreConvertedToTheModelsUnitOfTime() {
    Series series = daily(20, day -> decayed(day - 1) - decayed(day));
    assertRate(
        Fitting.of(DECAY.add("time in weeks"), series).observe("y", "new(A -> B)").free("k").run(),
        0.7);
  }

  @Test
  void aSeriesWithoutDatesStartsAtItsFirstRowOrWhereTold() {
    Series series =
        Series.parse("t,y\n2," + decayed(2) + "\n3.5," + decayed(3.5) + "\n8," + decayed(8) + "\n");
    Fitting fitting = Fitting.of(DECAY, series).observe("y", "A").free("k", "A");
    assertThat(fitting.run().value("A")).isCloseTo(decayed(2), within(1e-3));
    assertThat(fitting.start(0).run().value("A")).isCloseTo(1000, within(1e-3));
  }

  @Test
  void rowsBeforeTheStartAreLeftOut() {
    Fit fit =
        Fitting.of(DECAY, daily(12, day -> day < 3 ? 7 : decayed(day - 3)))
            .observe("y", "A")
            .free("k")
            .start("2020-03-04")
            .run();
    assertRate(fit, 0.1);
    assertThat(fit.notes()).anyMatch(note -> note.startsWith("3 rows before the start"));
  }

  @Test
  void aPiecewiseParameterGivesAnOrdinaryModel() {
    Series series = daily(20, day -> decayed(Math.min(day, 10) + 3 * Math.max(0, day - 10)));
    Fit fit = Fitting.of(DECAY, series).observe("y", "A").piecewise("k", "2020-03-11").run();
    assertRate(fit, 0.1);
    assertThat(fit.value("k_2")).isCloseTo(0.3, within(1e-6));
    assertThat(Trajectory.of(Model.parse(fit.model().text()), 15).last("A"))
        .isCloseTo(decayed(25), within(1e-3));
  }

  @Test
  void aCumulativeColumnTiedToALevelDrawsAWarning() {
    String warning = "looks like a cumulative total";
    assertThat(decay(daily(9, day -> 1000 - decayed(day)), "B").notes())
        .anyMatch(note -> note.contains(warning));
    assertThat(decay(daily(9, Examples::decayed), "A").notes())
        .noneMatch(note -> note.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A -> B | say how the flow is counted",
        "new(B -> A) | choose from A -> B",
        "new(A -> C) | unknown compartment C",
        "total(B) | write * -> B",
        "5 + total(A -> B) | needs no starting value",
        "A*new(A -> B) | multiplied by constants",
        "new(A -> B)^2 | multiplied by constants",
        "new(A -> B) + total(A -> B) | either a total or new",
        "new(total(A -> B)) | inside each other",
        "new(A -> B | never closed",
        "new(A -> B, 0) | longer than 0",
        "rh*new(A -> B) | unknown name rh"
      })
  void aFormulaThatMeansNothingIsRefused(String formula, String message) {
    assertThatThrownBy(() -> decay(daily(1, 2, 3), formula))
        .isInstanceOf(WabahException.class)
        .hasMessageStartingWith("in the formula for y")
        .hasMessageContaining(message);
  }
}
