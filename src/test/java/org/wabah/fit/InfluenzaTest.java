package org.wabah.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wabah.fit.Examples.SIR;
import static org.wabah.fit.Examples.influenza;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from SciPy: DOP853 at 1e-10, Nelder-Mead, and profiles by Brent's method. */
class InfluenzaTest {
  @ParameterizedTest
  @CsvSource({"10,10", "10,0.1", "0.1,10", "0.1,0.1", "1,1"})
  void findsTheKnownEstimatesFromFarAway(double onBeta, double onGamma) {
    Fitting fitting = influenza(SIR.with("beta", 1.67 * onBeta).with("gamma", 0.44 * onGamma));
    Fit squares = fitting.run();
    assertThat(squares.value("beta")).isCloseTo(1.669226, within(1e-5));
    assertThat(squares.value("gamma")).isCloseTo(0.443450, within(1e-5));
    assertThat(squares.objective()).isCloseTo(4121.9415, within(1e-3));
    Fit counts = fitting.negativeBinomial().run();
    assertThat(counts.value("beta")).isCloseTo(1.726641, within(2e-5));
    assertThat(counts.value("gamma")).isCloseTo(0.541046, within(2e-5));
    assertThat(counts.value("size")).isCloseTo(11.97395, within(1e-3));
    assertThat(counts.objective()).isCloseTo(60.835014, within(1e-5));
    assertThat(squares.converged() && counts.converged()).isTrue();
  }

  @Test
  void intervalsAgreeWithIndependentProfiles() {
    Fit squares = influenza(SIR).run();
    assertEnds(squares.interval("beta"), 1.615768, 1.724938);
    assertEnds(squares.interval("beta/gamma"), 3.508070, 4.036711);
    assertEnds(squares.interval("R0"), 3.508070, 4.036711);
    assertThat(squares.notes()).isEmpty();
    Fit poisson = influenza(SIR).poisson().run();
    assertThat(poisson.objective()).isCloseTo(76.289077, within(1e-5));
    assertEnds(poisson.interval("gamma"), 0.455106, 0.498071);
    assertThat(poisson.notes()).anyMatch(note -> note.contains("overdispersed"));
    assertEnds(influenza(SIR).negativeBinomial().run().interval("size"), 3.593922, 40.60154);
  }

  private static void assertEnds(Interval interval, double lower, double upper) {

    assertThat(interval.lower()).isCloseTo(lower, withinPercentage(0.05));
    assertThat(interval.upper()).isCloseTo(upper, withinPercentage(0.05));
  }
}
