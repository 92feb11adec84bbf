package org.wabah.fit;

import java.time.LocalDate;
import java.util.Optional;

/**
 * What a model predicts for one observed column, with the column's own figures, ready to draw.
 * Times are days since {@link #dayZero}, or the series' own times if it has no dates.
 */
public final class Curve {
  private final String label;
  private final Clock clock;
  private final double[] times;
  private final Band band;
  private final double[] observedTimes;
  private final double[] observed;

  Curve(
      String label,
      Clock clock,
      double[] times,
      Band band,
      double[] observedTimes,
      double[] observed) {
    this.label = label;
    this.clock = clock;
    this.times = times;
    this.band = band;
    this.observedTimes = observedTimes;
    this.observed = observed;
  }

  /**
   * The curve of a column's values in the windows of a grid. A total goes through its first row.
   */
  static Curve of(Grid grid, Clock clock, Band band) {
    Track track = grid.track();
    double offset = track.measure.kind() == Measure.Kind.TOTAL ? track.values[0] : 0;
    return new Curve(
        track.column,
        clock,
        grid.positions(),
        band.map((i, value) -> value + offset),
        track.positions,
        track.values);
  }

  /** The name of the column. */
  public String column() {
    return label;
  }

  /** The date of the model's t = 0, if the series has dates. */
  public Optional<LocalDate> dayZero() {
    return clock.dayZero();
  }

  /** The times of the curve, close enough together to draw it. */
  public double[] times() {
    return times.clone();
  }

  /** The model's value at each time. */
  public double[] values() {
    return band.means().clone();
  }

  /** The lower edge of the 95% prediction band; NaN where there is no band. */
  public double[] lower() {
    return band.lower().clone();
  }

  /** The upper edge of the 95% prediction band; NaN where there is no band. */
  public double[] upper() {
    return band.upper().clone();
  }

  /** The times of the column's figures. */
  public double[] observedTimes() {
    return observedTimes.clone();
  }

  /** The column's figures. */
  public double[] observed() {
    return observed.clone();
  }

  @Override
  public String toString() {
    return "Curve of " + label + " to " + clock.label(times[times.length - 1]);
  }
}
