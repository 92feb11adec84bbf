package org.wabah.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wabah.base.internal.Work;

/** Finds the table in a file that has a row for each date, among titles, totals and footnotes. */
final class LongLayout {
  private static final int MOST_HEADER_ROWS = 3;

  /** A cell known to be a date or time in a row of data. */
  private record Anchor(int row, int column) {}

  private final Grid grid;
  private final List<Row> rows;
  private final List<Row> sample;
  private final Optional<String> namedColumn;

  LongLayout(Grid grid, ReadOptions options) {
    this.grid = grid;
    this.rows = grid.rows();
    this.sample = Grid.sample(rows);
    this.namedColumn = options.value(Option.DATE_COLUMN);
  }

  boolean fits() {
    return anchor().isPresent();
  }

  Frame frame() {
    Anchor anchor = anchor().orElseThrow(this::noTable);
    int start = anchor.row();
    while (start > 0 && isData(rows.get(start - 1), anchor.column())) {
      start--;
    }
    List<Row> body = rows.subList(start, rows.size());
    List<String> names = Headers.names(grid, start, anchor.column());
    Frame frame = new Frame(grid, names, body, anchor.column());
    if (namedColumn.isEmpty() && SplitDates.occurIn(frame)) {
      frame = SplitDates.joined(frame);
    } else {
      frame = new Frame(grid, names, body, key(frame));
    }
    return withoutOtherRows(frame, start == 0 ? null : rows.get(start - 1));
  }

  private Optional<Anchor> anchor() {
    return anchorByDates().or(this::anchorByName);
  }

  private Optional<Anchor> anchorByDates() {
    List<Row> figures = sample.stream().filter(Row::hasNumber).toList();
    int width = figures.stream().mapToInt(row -> row.cells().length).max().orElse(0);
    for (int column = 0; column < width; column++) {
      int at = column;
      List<Row> dated = figures.stream().filter(row -> WrittenDate.isDate(row.cell(at))).toList();
      if (!dated.isEmpty() && 2 * dated.size() >= figures.size()) {
        return Optional.of(new Anchor(sample.indexOf(dated.get(0)), column));
      }
    }
    return Optional.empty();
  }

  /** Times and serial dates look like any count, so only their column's name tells them. */
  private Optional<Anchor> anchorByName() {
    for (int row = 0; row < sample.size(); row++) {
      for (int column : sample.get(row).filledColumns().toArray()) {
        if (!namesKey(sample.get(row).cell(column))) {
          continue;
        }
        for (int below = row + 1; below <= row + MOST_HEADER_ROWS && below < rows.size(); below++) {
          String cell = rows.get(below).cell(column);
          if (Numerals.isNumber(cell) || WrittenDate.isDate(cell)) {
            return Optional.of(new Anchor(below, column));
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean namesKey(String name) {
    return Vocabulary.namesDates(name)
        || Vocabulary.TIME.starts(name)
        || namedColumn.filter(name.replace("#", "")::equalsIgnoreCase).isPresent();
  }

  /** A row with a mistyped date is still data, and must not pass for the header. */
  private boolean isData(Row row, int key) {
    if (WrittenDate.isDate(row.cell(key))) {
      return true;
    }
    long numbers = row.filled().stream().filter(Numerals::isNumber).count();
    boolean figures = 2 * numbers >= row.filled().size() || row.cell(key).matches("\\d.*");
    return figures && numbers > 0 && !namesKey(row.cell(key));
  }

  private int key(Frame frame) {
    if (namedColumn.isPresent()) {
      return frame.column(namedColumn.get());
    }
    IntPredicate named = column -> Vocabulary.namesDates(frame.name(column));
    List<Integer> dates =
        columns(
            frame,
            column ->
                frame.mostly(column, WrittenDate::isDate)
                    || (named.test(column) || Vocabulary.TIME.is(frame.name(column)))
                        && frame.mostly(column, cell -> WrittenDate.of(cell).isPresent()));
    List<Integer> candidates =
        dates.isEmpty() ? columns(frame, column -> holdsTimes(frame, column)) : dates;
    Comparator<Integer> merit =
        Comparator.comparing((Integer column) -> Vocabulary.DATE.is(frame.name(column)))
            .thenComparing(column -> frame.mostly(column, WrittenDate::isDate))
            .thenComparing(
                column -> sample.stream().map(row -> row.cell(column)).distinct().count());
    int key = candidates.stream().max(merit).orElse(frame.key());
    candidates.stream()
        .filter(column -> column != key)
        .findFirst()
        .ifPresent(
            other ->
                grid.note(
                    "Rows are placed in time by the column %s. For another, use %s."
                        .formatted(frame.name(key), Option.DATE_COLUMN.usage(frame.name(other)))));
    return key;
  }

  private static boolean holdsTimes(Frame frame, int column) {
    return Vocabulary.TIME.starts(frame.name(column)) && frame.mostly(column, Numerals::isNumber);
  }

  private static List<Integer> columns(Frame frame, IntPredicate test) {
    return IntStream.range(0, frame.names().size()).filter(test).boxed().toList();
  }

  /** Leaves out totals, footnotes and repeated headers; any other row must have a date. */
  private Frame withoutOtherRows(Frame frame, Row header) {
    boolean dated = frame.dated();
    List<Row> kept = new ArrayList<>();
    List<Row> totals = new ArrayList<>();
    List<Row> prose = new ArrayList<>();
    for (Row row : frame.rows()) {
      Work.checkInterrupted();
      String cell = row.cell(frame.key());
      boolean startsAsFigure = !cell.isEmpty() && Character.isDigit(cell.charAt(0));
      if (startsAsFigure || (dated ? WrittenDate.isDate(cell) : Numerals.isNumber(cell))) {
        (row.cell(0).startsWith("#") ? prose : kept).add(row);
      } else if (!row.hasNumber()
          || row.cell(0).startsWith("#")
          || header != null && Arrays.equals(row.cells(), header.cells())) {
        prose.add(row);
      } else {
        (row.filled().stream().anyMatch(Vocabulary.SUM::occursIn) ? totals : kept).add(row);
      }
    }
    grid.noteSkipped(totals, "a summary, with no date");
    grid.noteSkipped(prose, "not a row of figures");
    if (kept.isEmpty()) {
      throw noTable();
    }
    if (grid.kind() == Grid.Kind.SEPARATED || grid.kind() == Grid.Kind.SPACED) {
      checkWidths(kept, (header == null ? kept.get(0) : header).cells().length, frame);
    }
    return frame.withRows(kept);
  }

  /** In text, a cell too many or too few moves the figures after it into the wrong columns. */
  private void checkWidths(List<Row> kept, int headerWidth, Frame frame) {
    int named =
        columns(frame, c -> !frame.names().get(c).isEmpty()).stream().reduce(-1, Math::max) + 1;
    int width = Math.max(headerWidth, named);
    Row firstShort = null;
    for (Row row : kept) {
      int length = row.cells().length;
      boolean spaced = grid.kind() == Grid.Kind.SPACED;
      if (length > width && row.filledColumns().anyMatch(column -> column >= named)
          || length < width && spaced) {
        throw grid.error(
            row.line(),
            "the row has %d cells, but the header has %d. %s"
                .formatted(
                    length,
                    width,
                    spaced
                        ? "Write NA for a missing figure, and quote a cell that contains a space."
                        : "Quote a cell that contains the separator, such as \"1,5\"."));
      }
      firstShort = firstShort == null && length < named ? row : firstShort;
    }
    if (firstShort != null) {
      grid.note(
          "Rows shorter than the header, first on %s, are taken to lack their last figures."
              .formatted(grid.place(firstShort.line())));
    }
  }

  private RuntimeException noTable() {
    if (rows.isEmpty()) {
      return grid.error("is empty.");
    }
    if (sample.stream().noneMatch(Row::hasNumber)) {
      return grid.error("has no rows of figures; it begins " + rows.get(0).excerpt() + ".");
    }
    return grid.error(
        ("has no column of dates or times that Wabah recognises; it begins %s. Write dates like"
                + " 2020-03-31, call a column of day numbers t, or name the column: %s.")
            .formatted(rows.get(0).excerpt(), Option.DATE_COLUMN.usage("NAME")));
  }
}
