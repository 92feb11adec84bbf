package org.wabah.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Work;

/** The rows of one file or sheet, before they mean anything, and the notes made in reading them. */
final class Grid {
  static final int MOST_CELLS = 30_000_000;
  static final int MOST_COLUMNS = 20_000;
  private static final int SAMPLE_ROWS = 200;
  private static final BitSet NONE_TYPED = new BitSet();

  /** How cells were told apart, which decides what a short or long row means. */
  enum Kind {
    SEPARATED("line"),
    SPACED("line"),
    SHEET("row"),
    RECORDS("record");

    private final String unit;

    Kind(String unit) {
      this.unit = unit;
    }
  }

  private final String name;
  private final Kind kind;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** Long files repeat their dates, names and small counts; sharing them saves most memory. */
  private final String[] recent = new String[1 << 12];

  private long cellCount;

  Grid(String name, Kind kind) {
    this.name = name;
    this.kind = kind;
  }

  void add(int line, String[] cells) {
    add(line, cells, NONE_TYPED);
  }

  /** Adds a row of any values, of which null is empty and a Number counts as typed. */
  void addValues(int number, List<?> values) {
    String[] cells = new String[values.size()];
    BitSet typed = new BitSet();
    for (int i = 0; i < cells.length; i++) {
      Object value = values.get(i);
      typed.set(i, value instanceof Number);
      if (value instanceof Double figure) {
        cells[i] = Numerals.plain(figure);
      } else {
        cells[i] = value == null ? "" : value.toString();
      }
    }
    add(number, cells, typed);
  }

  /** Takes over the cells of a row, unless all are empty. */
  void add(int line, String[] cells, BitSet typed) {
    Work.checkInterrupted();
    cellCount += cells.length;
    if (cellCount > MOST_CELLS || cells.length > MOST_COLUMNS) {
      throw error(
          String.format(
              Locale.ROOT,
              "has more than %,d cells or %,d columns, the most that Wabah reads; keep only the"
                  + " region and the columns that you need.",
              MOST_CELLS,
              MOST_COLUMNS));
    }
    boolean filled = false;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cells[i] == null ? "" : shared(Cells.clean(cells[i]));
      filled |= !cells[i].isEmpty();
    }
    if (filled) {
      rows.add(new Row(line, cells, typed));
    }
  }

  String name() {
    return name;
  }

  Kind kind() {
    return kind;
  }

  List<Row> rows() {
    return rows;
  }

  /** Enough rows to tell the layout from. */
  static List<Row> sample(List<Row> rows) {
    return rows.subList(0, Math.min(rows.size(), SAMPLE_ROWS));
  }

  List<String> notes() {
    return notes;
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  /** Says which rows were left out, if any. */
  void noteSkipped(List<Row> skipped, String reason) {
    if (!skipped.isEmpty()) {
      Row first = skipped.get(0);
      String more = skipped.size() > 1 ? " and " + (skipped.size() - 1) + " more" : "";
      note("Skipped %s (%s)%s: %s.".formatted(place(first.line()), first.excerpt(), more, reason));
    }
  }

  String place(int line) {
    return kind.unit + " " + line;
  }

  /** An error whose sentence has the file as its subject. */
  WabahException error(String predicate) {
    return new WabahException(name + " " + predicate);
  }

  WabahException error(int line, String message) {
    return new WabahException(name + ", " + place(line) + ": " + message);
  }

  private String shared(String cell) {
    int slot = cell.hashCode() & (recent.length - 1);
    if (!cell.equals(recent[slot])) {
      recent[slot] = cell;
    }
    return recent[slot];
  }
}
