package org.wabah.base;

import java.util.List;
import tech.tablesaw.api.Table;

/** An immutable answer. It converts to a table and says what it had to assume. */
public interface Result {
  /** The numbers as a new table, which the caller is free to change. */
  Table table();

  /** Assumptions, warnings and limits of this result, as plain sentences; often empty. */
  List<String> notes();
}
