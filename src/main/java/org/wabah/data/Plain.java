package org.wabah.data;

import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Reads a clean CSV file whose first column holds ISO dates. */
final class Plain {
  private Plain() {}

  static Series read(String name, String text) {
    Table table = Table.read().csv(text, name);
    List<Column<?>> columns = new ArrayList<>();
    for (Column<?> c : table.columns()) {
      columns.add(
          c instanceof NumericColumn<?> n
              ? tech.tablesaw.api.DoubleColumn.create(c.name(), n.asDoubleArray())
              : c);
    }
    return new Series(columns, Origin.ofText(name, text), List.of());
  }
}
