package org.wabah.analysis;

import java.util.List;
import org.wabah.analysis.internal.global.Ranges;
import org.wabah.base.internal.Names;
import org.wabah.solve.internal.stochastic.Recording;
import org.wabah.solve.internal.stochastic.TalliedBands;
import org.wabah.solve.internal.stochastic.Tally;
import tech.tablesaw.api.Table;

/** Solutions of the equations over ranges of values, as {@link org.wabah.solve.Bands}. */
public final class Ensemble extends TalliedBands {
  private final Ranges ranges;
  private final int failed;

  Ensemble(Recording recording, Tally tally, List<String> notes, Ranges ranges, int failed) {
    super(recording, tally, notes);
    this.ranges = ranges;
    this.failed = failed;
  }

  /** What was varied, and over what. */
  public Table ranges() {
    return ranges.table();
  }

  /** The number of runs that failed and are left out; the notes say why. */
  public int failed() {
    return failed;
  }

  @Override
  public String toString() {
    return runs()
        + (runs() == 1 ? " solution" : " solutions")
        + " over the ranges of "
        + Names.list(ranges.names());
  }
}
