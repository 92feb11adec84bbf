package org.wabah.view.internal;

import java.util.List;
import java.util.Optional;
import org.wabah.base.Result;
import org.wabah.view.Figure;
import tech.tablesaw.api.Table;

/** Which page each kind of value shows as. */
public final class Views {
  /** The types, with their subtypes, that a kernel hands to {@link #page}. */
  public static final List<Class<?>> TYPES =
      List.of(Result.class, Figure.class, Table.class, Page.class);

  private Views() {}

  /** The page for a value, if it is of a kind that this library shows. */
  public static Optional<Page> page(Object value) {
    if (value instanceof Page page) {
      return Optional.of(page);
    }
    if (value instanceof Figure figure) {
      return Optional.of(new Page().figure(figure));
    }
    if (value instanceof Table table) {
      return Optional.of(new Page().table(table));
    }
    if (value instanceof Result result) {
      return Optional.of(new Page().table(result.table()).notes(result.notes()));
    }
    return Optional.empty();
  }
}
