package org.wabah.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import org.wabah.algebra.internal.Graph;
import org.wabah.algebra.internal.Op;
import org.wabah.algebra.internal.Program;

/** The exact Jacobian of some nodes by the first so many states, stored by its nonzero entries. */
final class Slopes {
  private final int rows;
  private final int columns;
  private final List<int[]> entries = new ArrayList<>();
  private final Program program;

  Slopes(Graph graph, int[] outputs, int columns) {
    this.rows = outputs.length;
    this.columns = columns;
    for (int i = 0; i < rows; i++) {
      for (var slope : graph.gradient(outputs[i], Op.STATE).headMap(columns).entrySet()) {
        entries.add(new int[] {i, slope.getKey(), slope.getValue()});
      }
    }
    program = graph.program(entries.stream().mapToInt(entry -> entry[2]).toArray());
  }

  double[][] at(double t, double[] state, double[] parameters) {
    double[] values = program.run(t, state, parameters);
    double[][] matrix = new double[rows][columns];
    for (int k = 0; k < values.length; k++) {
      matrix[entries.get(k)[0]][entries.get(k)[1]] = values[k] + 0.0;
    }
    return matrix;
  }
}
