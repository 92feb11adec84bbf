package org.wabah.data;

import java.util.Locale;
import org.wabah.base.internal.Names;

/** The choices in {@link ReadOptions}, with their spellings in Java and on the command line. */
enum Option {
  REGION("region"),
  SHEET("sheet"),
  FROM("from"),
  TO("to"),
  DATE_COLUMN("dateColumn"),
  DATE_ORDER("dateOrder"),
  YEAR("year"),
  DATED_FROM("datedFrom"),
  DECIMAL_MARK("decimalMark"),
  ENCODING("encoding"),
  MISSING("missing"),
  TEXT_COLUMNS("textColumns");

  private final String method;

  Option(String method) {
    this.method = method;
  }

  String method() {
    return method;
  }

  /** Both ways to set this option to a value, for a message. */
  String usage(String value) {
    String shown = Cells.oneLine(Names.shorten(value));
    String quoted = '"' + shown + '"';
    return "readOptions().%s(%s) or --%s %s"
        .formatted(
            method,
            this == YEAR ? shown : quoted,
            name().toLowerCase(Locale.ROOT).replace('_', '-'),
            shown.matches("\\w[\\w-]*") ? shown : quoted);
  }
}
