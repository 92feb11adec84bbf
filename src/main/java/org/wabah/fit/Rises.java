package org.wabah.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A total drawn as its rise per day from row to row, and at the usual distance beyond its last. */
record Rises(Track track, Clock clock, List<Window> windows) {
  private static final int MOST_BEYOND = 2000;

  static Rises of(Track track, Clock clock, double end) {
    List<Window> windows = new ArrayList<>(track.windows);
    double stride = Math.max(track.interval, Math.floor((end - track.end()) / MOST_BEYOND));
    for (double from = track.end(); from < end; from += stride) {
      windows.add(new Window(track.index, from, Math.min(end, from + stride)));
    }
    return new Rises(track, clock, windows);
  }

  /** The curve of a model's counts in the windows, each placed at its middle. */
  Curve curve(Band counts) {
    boolean dated = clock.dayZero().isPresent();
    double[] middles =
        windows.stream()
            .mapToDouble(window -> window.to() - window.length() / 2)
            .map(x -> dated ? Math.ceil(x) : x)
            .toArray();
    int rows = track.targets.length;
    return new Curve(
        track.column + (dated ? " per day" : " per time unit"),
        clock,
        middles,
        counts.map((i, rise) -> rise / windows.get(i).length()),
        Arrays.copyOf(middles, rows),
        IntStream.range(0, rows)
            .mapToDouble(i -> track.targets[i] / windows.get(i).length())
            .toArray());
  }
}
