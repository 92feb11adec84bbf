package org.wabah.data;

import java.util.List;
import java.util.stream.Collectors;
import org.wabah.base.internal.Work;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A series' table as CSV that any program reads the same way. */
final class CsvText {
  private CsvText() {}

  static String of(Table table) {
    List<Column<?>> columns = table.columns();
    StringBuilder out = new StringBuilder();
    out.append(table.columnNames().stream().map(CsvText::text).collect(Collectors.joining(",")));
    for (int row = 0; row < table.rowCount(); row++) {
      Work.checkInterrupted();
      for (int column = 0; column < columns.size(); column++) {
        out.append(column == 0 ? '\n' : ',').append(cell(columns.get(column), row));
      }
    }
    return out.append('\n').toString();
  }

  private static String cell(Column<?> column, int row) {
    if (column instanceof DoubleColumn numbers) {
      return numbers.isMissing(row) ? "" : Numerals.plain(numbers.getDouble(row));
    }
    return column instanceof StringColumn words ? text(words.get(row)) : column.get(row).toString();
  }

  /** A spreadsheet would run text that begins like a formula, unless an apostrophe leads it. */
  private static String text(String text) {
    String inert = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    boolean quoted = inert.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0);
    return quoted ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
