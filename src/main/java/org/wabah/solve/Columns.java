package org.wabah.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Tables of values over time. */
final class Columns {
  private Columns() {}

  /** tablesaw takes names that differ only in case for the same, but a model may have t and T. */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** A table of {@code t} and the named columns. */
  static Table table(String title, double[] times, List<String> names, double[][] columns) {
    List<String> all = new ArrayList<>(List.of("t"));
    all.addAll(names);
    List<String> free = Labels.distinct(all);
    Table table = Table.create(title, DoubleColumn.create("t", times));
    for (int i = 0; i < columns.length; i++) {
      table.addColumns(DoubleColumn.create(free.get(i + 1), columns[i]));
      table.column(i + 1).setName(names.get(i));
    }
    return table;
  }
}
