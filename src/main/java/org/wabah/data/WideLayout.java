package org.wabah.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wabah.base.internal.Names;

/** A file with a column for each date, as Johns Hopkins published: each row becomes a column. */
final class WideLayout {
  private static final int MOST_TITLE_ROWS = 30;

  private final Grid grid;
  private final Row header;
  private final int[] dates;

  /** The rows that were chosen, turned; and the name of their sum, if they are parts of a whole. */
  record Turned(Frame frame, Optional<String> sumName) {}

  private WideLayout(Grid grid, Row header, int[] dates) {
    this.grid = grid;
    this.header = header;
    this.dates = dates;
  }

  static Optional<WideLayout> of(Grid grid) {
    List<Row> rows = grid.rows();
    for (int i = 0; i + 1 < Math.min(rows.size(), MOST_TITLE_ROWS); i++) {
      Row row = rows.get(i);
      Row next =
          Grid.sample(rows).stream().skip(i + 1L).filter(Row::hasNumber).findFirst().orElse(row);
      int[] dates = row.filledColumns().filter(c -> WrittenDate.isDate(row.cell(c))).toArray();
      if (dates.length > 1
          && !row.hasNumber()
          && IntStream.of(dates).noneMatch(column -> WrittenDate.isDate(next.cell(column)))
          && IntStream.of(dates).anyMatch(column -> Numerals.isNumber(next.cell(column)))) {
        return Optional.of(new WideLayout(grid, row, dates));
      }
    }
    return Optional.empty();
  }

  Turned turn(ReadOptions options) {
    int start = grid.rows().indexOf(header);
    grid.noteSkipped(grid.rows().subList(0, start), "neither column names nor figures");
    List<Row> body = new ArrayList<>();
    List<Row> prose = new ArrayList<>();
    grid.rows().stream().skip(start + 1).forEach(row -> (row.hasNumber() ? body : prose).add(row));
    grid.noteSkipped(prose, "not a row of figures");
    Frame whole = new Frame(grid, List.of(header.cells()), body, -1);
    List<Integer> labels =
        IntStream.range(0, dates[0])
            .filter(column -> body.stream().anyMatch(row -> isLabel(row.cell(column))))
            .boxed()
            .toList();
    checkColumns(whole, labels);
    List<String> wanted = options.values(Option.REGION);
    List<Row> chosen = new Regions(whole, labels).inWideFile(wanted);
    boolean parts =
        !wanted.isEmpty()
            && chosen.size() > 1
            && labels.stream().anyMatch(column -> isShared(column, chosen))
            && chosen.stream().map(row -> label(row, labels)).distinct().count() == chosen.size()
            && labels.stream().allMatch(column -> isRegionOrConstant(column, chosen));
    if (wanted.isEmpty() && chosen.size() > 1) {
      grid.note(
          "Dates run across the file, so each of its %d rows is a column here. For one, use %s."
              .formatted(chosen.size(), Option.REGION.usage("NAME")));
    }
    return new Turned(
        turned(chosen, labels), parts ? Optional.of(String.join(", ", wanted)) : Optional.empty());
  }

  private static boolean isLabel(String cell) {
    return !cell.isEmpty() && !Cells.saysMissing(cell) && !Numerals.isNumber(cell);
  }

  private boolean isRegionOrConstant(int column, List<Row> rows) {
    return Vocabulary.REGION.occursIn(header.cell(column))
        || rows.stream().map(row -> row.cell(column)).distinct().count() == 1;
  }

  private static boolean isShared(int column, List<Row> rows) {
    String first = rows.get(0).cell(column);
    return !first.isEmpty()
        && rows.stream().allMatch(row -> row.cell(column).equalsIgnoreCase(first));
  }

  private void checkColumns(Frame whole, List<Integer> labels) {
    List<String> others = new ArrayList<>();
    for (int column = 0; column < header.cells().length; column++) {
      String name = header.cell(column);
      if (column > dates[0] && column < dates[dates.length - 1] && !WrittenDate.isDate(name)) {
        throw grid.error(
            header.line(),
            "column %d, %s, lies among dates but is not one; correct or remove it."
                .formatted(column + 1, Cells.quote(name)));
      } else if (!name.isEmpty() && !labels.contains(column) && !WrittenDate.isDate(name)) {
        others.add(name);
      }
    }
    for (Row row : whole.rows()) {
      if (row.filledColumns().anyMatch(column -> column >= header.cells().length)) {
        throw grid.error(
            row.line(), "the row is longer than the header; quote a name with a comma.");
      }
    }
    if (!others.isEmpty()) {
      grid.note("Columns with no date are left out: " + Names.list(others) + ".");
    }
  }

  private Frame turned(List<Row> chosen, List<Integer> labels) {
    List<String> names = new ArrayList<>(List.of("date"));
    chosen.forEach(row -> names.add(label(row, labels)));
    List<Row> rows = new ArrayList<>();
    for (int date : dates) {
      String[] cells = new String[names.size()];
      BitSet typed = new BitSet();
      cells[0] = header.cell(date);
      for (int i = 0; i < chosen.size(); i++) {
        cells[i + 1] = chosen.get(i).cell(date);
        typed.set(i + 1, chosen.get(i).typed().get(date));
      }
      rows.add(new Row(header.line(), cells, typed));
    }
    return new Frame(
        grid, names, rows, 0, (line, column) -> column == 0 ? line : chosen.get(column - 1).line());
  }

  private static String label(Row row, List<Integer> labels) {
    return labels.stream()
        .map(column -> Cells.oneLine(row.cell(column)))
        .filter(cell -> !cell.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
