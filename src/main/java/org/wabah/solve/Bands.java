package org.wabah.solve;

import java.util.List;
import org.wabah.base.Result;
import org.wabah.model.Model;

/**
 * Many runs of one model, summarised at each time. Quantiles are exact up to 1024 runs; beyond,
 * they come from a histogram with about 0.4% of the runs in a bin. The table has a row for each
 * time and quantity. Only Wabah implements this interface.
 */
public interface Bands extends Result {
  /** The model that was run. */
  Model model();

  /** The number of runs summarised. */
  int runs();

  /** The times, from 0 to the end. */
  double[] times();

  /** The quantities kept: the compartments, unless others were tracked. */
  List<String> names();

  /** The mean of a quantity at each time. */
  double[] mean(String name);

  /** At each time, the value that a share p of the runs stay below. No one run follows it. */
  double[] quantile(String name, double p);

  /** The median of a quantity at each time. */
  default double[] median(String name) {
    return quantile(name, 0.5);
  }
}
