package org.wabah.fit;

import java.time.LocalDate;
import java.util.Optional;

/**
 * What a model predicts for one observed column, with the column's own figures, ready to draw.
 * Times are days since {@link #dayZero}, or the series' own times if it has no dates.
 */
public final class Curve {
  private final Track track;
  private final Clock clock;
  private final double[] times;
  private final double[] values;
  private final double[] lower;
  private final double[] upper;

  Curve(Track track, Clock clock, double[] times, double[] values, double[] lower, double[] upper) {
    this.track = track;
    this.clock = clock;
    this.times = times;
    this.values = values;
    this.lower = lower;
    this.upper = upper;
  }

  /** The name of the column. */
  public String column() {
    return track.column;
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
    return values.clone();
  }

  /** The lower edge of the 95% prediction band; NaN where there is no band. */
  public double[] lower() {
    return lower.clone();
  }

  /** The upper edge of the 95% prediction band; NaN where there is no band. */
  public double[] upper() {
    return upper.clone();
  }

  /** The times of the column's figures. */
  public double[] observedTimes() {
    return track.positions.clone();
  }

  /** The column's figures. */
  public double[] observed() {
    return track.values.clone();
  }

  @Override
  public String toString() {
    return track.column
        + " = "
        + track.measure.text()
        + ", to "
        + clock.label(times[times.length - 1]);
  }
}
