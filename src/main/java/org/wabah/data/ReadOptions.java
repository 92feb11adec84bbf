package org.wabah.data;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Names;

/**
 * What to take from a file, and what the file itself leaves open. Each method gives a new value.
 * Most files need none of these; when one is needed, the error names it.
 */
public final class ReadOptions {
  private static final List<String> DATE_ORDERS = List.of("dmy", "mdy", "ymd", "swapped");

  private final Map<Option, List<String>> chosen;

  private ReadOptions(Map<Option, List<String>> chosen) {
    this.chosen = chosen;
  }

  /** No choices: everything is taken from the file. */
  public static ReadOptions defaults() {
    return new ReadOptions(Map.of());
  }

  /**
   * The rows of one region, in any letter case. "national" takes the rows whose region is empty,
   * "Island=Papua" names the column too, and several names must all match.
   */
  public ReadOptions region(String... names) {
    return with(Option.REGION, names);
  }

  /** The sheet of a workbook, or the list in a JSON file, by name. */
  public ReadOptions sheet(String name) {
    return with(Option.SHEET, name);
  }

  /** The first date to keep, such as "2021-06-01". */
  public ReadOptions from(String date) {
    return with(Option.FROM, IsoDates.parse(date).toString());
  }

  /** The last date to keep, such as "2021-09-30". */
  public ReadOptions to(String date) {
    return with(Option.TO, IsoDates.parse(date).toString());
  }

  /** The column that holds the dates, or the times. */
  public ReadOptions dateColumn(String name) {
    return with(Option.DATE_COLUMN, name);
  }

  /**
   * How to read 01/02/03: "dmy", "mdy" or "ymd". "swapped" is for a file in which a spreadsheet
   * exchanged day and month wherever the day is 12 or less.
   */
  public ReadOptions dateOrder(String order) {
    if (!DATE_ORDERS.contains(order)) {
      throw new WabahException(
          "The date order is one of %s, not %s."
              .formatted(Names.list(DATE_ORDERS), Names.shorten(order)));
    }
    return with(Option.DATE_ORDER, order);
  }

  /** The year of the earliest date, for dates such as "2 Maret" that have none. */
  public ReadOptions year(int year) {
    if (year < 1000 || year > 9999) {
      throw new WabahException("Write the year with four digits, such as 2020, not " + year + ".");
    }
    return with(Option.YEAR, String.valueOf(year));
  }

  /** The date of t = 0, for a file that counts days and has no dates. */
  public ReadOptions datedFrom(String date) {
    return with(Option.DATED_FROM, IsoDates.parse(date).toString());
  }

  /** The decimal mark, "." or ","; the other one then separates thousands. */
  public ReadOptions decimalMark(String mark) {
    if (!mark.equals(".") && !mark.equals(",")) {
      throw new WabahException(
          "The decimal mark is \".\" or \",\", not " + Names.shorten(mark) + ".");
    }
    return with(Option.DECIMAL_MARK, mark);
  }

  /** The encoding of a text file that is not Unicode, such as "windows-1251" or "GBK". */
  public ReadOptions encoding(String name) {
    try {
      return with(Option.ENCODING, Charset.forName(name).name());
    } catch (IllegalArgumentException e) {
      throw new WabahException(
          "unknown encoding %s; usual ones are UTF-8, UTF-16LE, windows-1252, windows-1251 and GBK"
              .formatted(Names.shorten(name)));
    }
  }

  /** Further cell contents that mean "no figure", such as "libur" or "-999". */
  public ReadOptions missing(String... marks) {
    return with(Option.MISSING, marks);
  }

  /** Columns to keep as text although they hold numbers. */
  public ReadOptions textColumns(String... names) {
    return with(Option.TEXT_COLUMNS, names);
  }

  @Override
  public String toString() {
    return chosen.entrySet().stream()
        .map(choice -> choice.getKey().method() + " " + String.join(", ", choice.getValue()))
        .collect(Collectors.joining("; ", "read options: ", chosen.isEmpty() ? "none" : ""));
  }

  Optional<String> value(Option option) {
    return values(option).stream().findFirst();
  }

  List<String> values(Option option) {
    return chosen.getOrDefault(option, List.of());
  }

  private ReadOptions with(Option option, String... values) {
    Map<Option, List<String>> changed = new EnumMap<>(Option.class);
    changed.putAll(chosen);
    changed.put(option, List.of(values));
    return new ReadOptions(Collections.unmodifiableMap(changed));
  }
}
