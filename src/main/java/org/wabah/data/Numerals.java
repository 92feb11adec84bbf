package org.wabah.data;

import java.util.regex.Pattern;
import org.wabah.base.internal.Numbers;

/** Numbers as people write them, with a decimal point or a decimal comma. */
final class Numerals {
  private static final int LONGEST = 60;
  private static final int EXACT_DIGITS = 15;
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");

  private Numerals() {}

  static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
  }

  /** The cell's value under the given decimal mark, or NaN if it then is no finite number. */
  static double parse(String cell, char mark) {
    if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
      return Double.NaN;
    }
    long whole = 0;
    int digits = 0;
    while (digits < cell.length() && cell.charAt(digits) >= '0' && cell.charAt(digits) <= '9') {
      whole = 10 * whole + cell.charAt(digits++) - '0';
    }
    if (digits == cell.length() && digits <= EXACT_DIGITS) {
      return whole;
    }
    if (!(mark == '.' ? WITH_POINT : WITH_COMMA).matcher(cell).matches()) {
      return Double.NaN;
    }
    StringBuilder bare = new StringBuilder();
    for (char c : cell.toCharArray()) {
      if (c == mark) {
        bare.append('.');
      } else if (".,' ’".indexOf(c) < 0) {
        bare.append(c == '−' ? '-' : c);
      }
    }
    double value = Double.parseDouble(bare.toString());
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Text that reads back as the same number, without an exponent. */
  static String plain(double value) {
    if (value == (long) value && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    boolean readable = Math.abs(value) > 1e-20 && Math.abs(value) < 1e20;
    return readable ? Numbers.decimal(value).toPlainString() : Numbers.exact(value);
  }

  private static Pattern pattern(String mark, String thousands) {
    String whole = "(?:\\d+|[1-9]\\d{0,2}([" + thousands + " '’])\\d{3}(?:\\1\\d{3})*)";
    return Pattern.compile(
        "[-+−]?(?:%s(?:%s\\d*)?|%2$s\\d+)(?:[eE][-+]?\\d+)?".formatted(whole, mark));
  }
}
