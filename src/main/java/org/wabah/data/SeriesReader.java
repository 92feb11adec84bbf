package org.wabah.data;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Names;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** The stages of reading, in order: grid, layout, region, dates, numbers, sorting, window. */
final class SeriesReader {
  private final Frame frame;
  private final ReadOptions options;
  private final boolean dated;
  private final Map<Integer, double[]> figures;
  private final double[] times;
  private final int[] order;

  private SeriesReader(Frame frame, Frame whole, ReadOptions options, boolean wide) {
    this.frame = frame;
    this.options = options;
    this.dated = frame.dated();
    int[] days = dated ? Dates.days(frame, whole.rows(), options) : null;
    this.figures = Figures.of(frame, whole, options, !dated, wide);
    this.times = dated ? IntStream.of(days).asDoubleStream().toArray() : checkedTimes();
    this.order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  static Series read(String name, Supplier<byte[]> content, ReadOptions options) {
    try {
      byte[] bytes = content.get();
      return read(Sources.grid(name, bytes, options), Origin.of(name, bytes), options);
    } catch (OutOfMemoryError e) {
      throw new WabahException(
          name
              + " does not fit in Java's memory; keep only the rows you need, or allow more with -Xmx.");
    }
  }

  static Series read(Grid grid, Origin origin, ReadOptions options) {
    Optional<WideLayout.Turned> wide = WideLayout.of(grid).map(layout -> layout.turn(options));
    Frame whole =
        wide.map(WideLayout.Turned::frame).orElseGet(new LongLayout(grid, options)::frame);
    Frame frame =
        wide.isPresent() ? whole : Regions.inLongFile(whole, options.values(Option.REGION));
    SeriesReader reader = new SeriesReader(frame, whole, options, wide.isPresent());
    Optional<String> sumName = wide.flatMap(WideLayout.Turned::sumName);
    List<Column<?>> columns = sumName.map(reader::sum).orElseGet(reader::columns);
    reader.noteOrder();
    return reader.window(new Series(columns, origin, grid.notes()));
  }

  private double[] checkedTimes() {
    double[] values = figures.get(frame.key());
    String name = frame.name(frame.key());
    for (int i = 0; i < values.length; i++) {
      Row row = frame.rows().get(i);
      if (Double.isNaN(values[i]) || Vocabulary.namesDates(name) || values[i] > 1e11) {
        throw frame.error(
            row,
            frame.key(),
            "is no date or time. Write dates like 2020-03-31, call a column of day numbers t, or use %s."
                .formatted(Option.DATE_COLUMN.usage("NAME")));
      }
    }
    requireNoRestart(values);
    if (!name.equalsIgnoreCase("t")) {
      frame.grid().note("The time t is the column " + name + ", in that column's unit.");
    }
    return values;
  }

  /** Week 1 follows week 52 of the year before, and sorting by week would mix the years. */
  private void requireNoRestart(double[] values) {
    figures.forEach(
        (column, years) -> {
          for (int i = 1; i < values.length && Vocabulary.YEAR.is(frame.name(column)); i++) {
            if ((years[i] - years[i - 1]) * (values[i] - values[i - 1]) < 0) {
              throw frame.error(
                  frame.rows().get(i),
                  frame.key(),
                  "starts again with the year; add a column of dates, or a column t that counts on.");
            }
          }
        });
  }

  private Column<?> keyColumn() {
    if (!dated) {
      return DoubleColumn.create("t", sorted(times));
    }
    DateColumn dates = DateColumn.create("date");
    IntStream.of(order).forEach(row -> dates.append(LocalDate.ofEpochDay((long) times[row])));
    return dates;
  }

  private List<Column<?>> columns() {
    List<Column<?>> columns = new ArrayList<>(List.of(keyColumn()));
    List<String> names = frame.distinctNames(columns.get(0).name());
    for (int i = 0; i < names.size(); i++) {
      int column = i;
      if (column == frame.key() || isSpare(column)) {
        continue;
      }
      columns.add(
          figures.containsKey(column)
              ? DoubleColumn.create(names.get(column), sorted(figures.get(column)))
              : StringColumn.create(
                  names.get(column),
                  IntStream.of(order)
                      .mapToObj(row -> frame.rows().get(row).cell(column))
                      .toList()));
    }
    if (columns.stream().skip(1).noneMatch(DoubleColumn.class::isInstance)) {
      throw frame
          .grid()
          .error(
              "has no column of numbers; its first row is %s. Write plain figures, without units."
                  .formatted(frame.rows().get(0).excerpt()));
    }
    return columns;
  }

  private boolean isSpare(int column) {
    return frame.names().get(column).isEmpty()
        && frame.rows().stream().allMatch(row -> row.cell(column).isEmpty());
  }

  private List<Column<?>> sum(String name) {
    double[] sum = new double[times.length];
    figures.values().forEach(part -> Arrays.setAll(sum, row -> sum[row] + part[row]));
    List<String> parts = frame.names().subList(1, frame.names().size());
    frame
        .grid()
        .note(
            "%s has no row of its own, so this is the sum of its %d parts, such as %s."
                .formatted(name, parts.size(), Names.shorten(parts.get(0))));
    return List.of(keyColumn(), DoubleColumn.create(name, sorted(sum)));
  }

  private double[] sorted(double[] values) {
    return IntStream.of(order).mapToDouble(row -> values[row]).toArray();
  }

  private void noteOrder() {
    Grid grid = frame.grid();
    if (IntStream.range(0, order.length).anyMatch(i -> order[i] != i)) {
      grid.note("The rows were not in order of time, and are sorted.");
    }
    int[] repeats =
        IntStream.range(1, order.length)
            .filter(i -> times[order[i]] == times[order[i - 1]])
            .toArray();
    if (repeats.length > 0) {
      grid.note(
          "%s repeats %s%s; every row is kept."
              .formatted(
                  frame.cite(frame.rows().get(order[repeats[0]]), frame.key()),
                  grid.place(frame.rows().get(order[repeats[0] - 1]).line()),
                  repeats.length > 1
                      ? ", and " + (repeats.length - 1) + " more rows repeat another"
                      : ""));
    }
  }

  private Series window(Series whole) {
    Series series = options.value(Option.DATED_FROM).map(whole::datedFrom).orElse(whole);
    Optional<LocalDate> from = options.value(Option.FROM).map(LocalDate::parse);
    Optional<LocalDate> to = options.value(Option.TO).map(LocalDate::parse);
    if (from.isEmpty() && to.isEmpty()) {
      return series;
    }
    return series.between(from.orElse(LocalDate.MIN), to.orElse(LocalDate.MAX));
  }
}
