package org.wabah.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wabah.base.WabahException;

/** The positions at which a column's curve is drawn. Every whole day is among them. */
record Grid(Track track, double[] positions) {
  private static final int FEWEST_POINTS = 150;
  private static final int MOST_POINTS = 20_000;

  static Grid of(Track track, Clock clock, double end) {
    double begin =
        switch (track.measure.kind()) {
          case LEVEL -> clock.origin();
          case TOTAL -> track.positions[0];
          case NEW -> Math.min(clock.origin() + track.interval, track.windows.get(0).to());
        };
    boolean dated = clock.dayZero().isPresent();
    double first = dated ? Math.ceil(begin) : begin;
    if (end < first) {
      throw new WabahException("a prediction must reach at least to " + clock.label(first));
    }
    double usual = dated ? 1 : track.interval;
    double unit = usual * Math.max(1, Math.ceil((end - first) / usual / MOST_POINTS));
    double units = (end - first) / unit;
    double parts = Math.ceil(FEWEST_POINTS / Math.max(units, 1));
    DoubleStream inner =
        IntStream.range(0, (int) Math.ceil(units * parts - 1e-6))
            .mapToDouble(i -> first + i / parts * unit);
    return new Grid(track, DoubleStream.concat(inner, DoubleStream.of(end)).toArray());
  }

  List<Window> windows(Clock clock) {
    return Arrays.stream(positions)
        .mapToObj(
            to ->
                new Window(
                    track.index,
                    switch (track.measure.kind()) {
                      case LEVEL -> to;
                      case TOTAL -> track.positions[0];
                      case NEW -> Math.max(clock.origin(), to - track.interval);
                    },
                    to))
        .toList();
  }
}
