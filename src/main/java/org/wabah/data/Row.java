package org.wabah.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wabah.base.internal.Names;

/**
 * One line of a file, as trimmed text.
 *
 * @param typed the cells that the file stores as numbers, in which a point is surely a decimal mark
 */
record Row(int line, String[] cells, BitSet typed) {
  String cell(int column) {
    return column < cells.length ? cells[column] : "";
  }

  /** The cells that are not empty. */
  List<String> filled() {
    return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toList();
  }

  /** The positions of the cells that are not empty. */
  IntStream filledColumns() {
    return IntStream.range(0, cells.length).filter(column -> !cells[column].isEmpty());
  }

  boolean hasNumber() {
    return Arrays.stream(cells).anyMatch(Numerals::isNumber);
  }

  /** The start of the row's text, for a message. */
  String excerpt() {
    return Cells.quote(Names.list(filled()));
  }
}
