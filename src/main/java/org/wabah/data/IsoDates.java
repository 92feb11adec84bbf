package org.wabah.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Names;

/** Dates that a user types in code or on the command line, always year first. */
final class IsoDates {
  private IsoDates() {}

  static LocalDate parse(String text) {
    String[] parts = text.strip().split("-");
    if (!text.strip().matches("\\d{4}-\\d\\d?-\\d\\d?")) {
      throw new WabahException(
          "Write the date " + Names.shorten(text) + " as year-month-day, such as 2020-03-31.");
    }
    try {
      return LocalDate.of(
          Integer.parseInt(parts[0]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
    } catch (DateTimeException e) {
      throw new WabahException("There is no date " + text + "; the order is year-month-day.");
    }
  }
}
