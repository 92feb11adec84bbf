package org.wabah.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Dates that are spread over columns for the year, the month and perhaps the day. */
final class SplitDates {
  private SplitDates() {}

  static boolean occurIn(Frame frame) {
    return find(frame, Vocabulary.YEAR) >= 0
        && find(frame, Vocabulary.MONTH) >= 0
        && IntStream.range(0, frame.names().size())
            .noneMatch(column -> frame.mostly(column, WrittenDate::isDate));
  }

  /** The frame with whole dates in the year's column, and the other parts' columns emptied. */
  static Frame joined(Frame frame) {
    int year = find(frame, Vocabulary.YEAR);
    int month = find(frame, Vocabulary.MONTH);
    int day = find(frame, Vocabulary.DAY);
    int[] parts = day < 0 ? new int[] {month} : new int[] {month, day};
    List<Row> rows = new ArrayList<>();
    for (Row row : frame.rows()) {
      int width = Math.max(row.cells().length, 1 + Math.max(year, Math.max(month, day)));
      String[] cells = IntStream.range(0, width).mapToObj(row::cell).toArray(String[]::new);
      for (int part : parts) {
        cells[year] += (cells[part].length() == 1 ? "-0" : "-") + cells[part];
        cells[part] = "";
      }
      rows.add(new Row(row.line(), cells, row.typed()));
    }
    List<String> names = new ArrayList<>(frame.names());
    Arrays.stream(parts).forEach(part -> names.set(part, ""));
    return new Frame(frame.grid(), names, rows, year);
  }

  private static int find(Frame frame, Vocabulary part) {
    return IntStream.range(0, frame.names().size())
        .filter(column -> part.is(frame.name(column)))
        .filter(column -> part != Vocabulary.DAY || frame.mostly(column, Numerals::isNumber))
        .findFirst()
        .orElse(-1);
  }
}
