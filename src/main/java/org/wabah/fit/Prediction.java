package org.wabah.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wabah.base.Result;
import org.wabah.base.internal.Names;
import org.wabah.fit.Measure.Kind;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The fitted curves, with the bands in which 95% of figures should fall if the model is right. The
 * bands hold both the noise of the figures and the uncertainty of the estimates. The table has a
 * row for each column and day.
 */
public final class Prediction implements Result {

  private final Estimate estimate;
  private final List<Track> tracks;
  private final double end;
  private final List<Curve> curves;

  Prediction(Estimate estimate, double end) {
    this(estimate, estimate.study.tracks, end);
  }

  Prediction(Estimate estimate, List<Track> tracks, double end) {
    this(estimate, tracks, end, false);
  }

  private Prediction(Estimate estimate, List<Track> tracks, double end, boolean asRises) {
    this.estimate = estimate;
    this.tracks = tracks;
    this.end = end;
    curves =
        tracks.stream()
            .map(
                track ->
                    asRises && track.measure.kind() == Kind.TOTAL ? rises(track) : curve(track))
            .toList();
  }

  /**
   * The same with each cumulative total as its rise per day, midway between rows. This shows the
   * waves, and is what was fitted.
   */
  public Prediction rises() {
    return new Prediction(estimate, tracks, end, true);
  }

  private Curve rises(Track track) {
    Rises rises = Rises.of(track, estimate.study.clock, end);
    return rises.curve(Band.of(estimate, track, rises.windows()));
  }

  private Curve curve(Track track) {
    Clock clock = estimate.study.clock;
    Grid grid = Grid.of(track, clock, end);
    Band band =
        track.measure.kind() == Kind.TOTAL
            ? Band.of(estimate, track, grid.windows(clock), totals -> piledUp(grid, totals))
            : Band.of(estimate, track, grid.windows(clock));
    return Curve.of(grid, clock, band);
  }

  /** The variance of a total is the sum of those of its rises from row to row. */
  private double[] piledUp(Grid grid, double[] totals) {
    Track track = grid.track();
    double[] x = grid.positions();
    double[] variances = new double[x.length];
    int row = 0;
    for (int i = 1; i < x.length; i++) {
      while (row < track.windows.size() && track.windows.get(row).to() < x[i]) {
        row++;
      }
      double gap = row < track.windows.size() ? track.windows.get(row).length() : track.interval;
      double share = (x[i] - x[i - 1]) / gap;
      double rise = (totals[i] - totals[i - 1]) / share;
      variances[i] =
          variances[i - 1]
              + share * estimate.study.plan.noise().variance(rise, estimate.spread(track));
    }
    return variances;
  }

  /** One curve for each observed column. */
  public List<Curve> curves() {
    return curves;
  }

  @Override
  public Table table() {
    return curves.stream().map(this::table).reduce(Table::append).orElseThrow();
  }

  private Table table(Curve curve) {
    double[] times = curve.times();
    Table table =
        Table.create(
            "Prediction",
            estimate.study.clock.column(times),
            StringColumn.create("column", Arrays.stream(times).mapToObj(x -> curve.column())),
            DoubleColumn.create("fitted", curve.values()),
            DoubleColumn.create("lower 95%", curve.lower()),
            DoubleColumn.create("upper 95%", curve.upper()));
    return table.rows(
        IntStream.range(0, times.length)
            .filter(i -> curve.dayZero().isEmpty() || times[i] % 1 == 0)
            .toArray());
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (Double.isInfinite(estimate.inflation())) {
      notes.add("There are no bands, since there are as many unknowns as figures.");
    }
    if (!estimate.converged()) {
      notes.add("The fit did not converge, so this curve may not be the best.");
    }
    if (end > estimate.study.end()) {
      List<String> loose =
          IntStream.range(0, estimate.values.length)
              .filter(k -> estimate.covariance().deviation(k) > 1 && !estimate.inert(k))
              .mapToObj(estimate.study.names::get)
              .toList();
      notes.add(
          "Beyond the last fitted row the curve and its band assume that the model is right and that nothing changes."
              + (loose.isEmpty()
                  ? ""
                  : " The band may be much too narrow there, since the data hardly determine "
                      + Names.list(loose)
                      + "."));
    }
    return List.copyOf(notes);
  }

  @Override
  public String toString() {
    return "Prediction of "
        + Names.list(estimate.study.plan.observed().keySet())
        + " to "
        + estimate.study.clock.label(end);
  }
}
