package org.wabah.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wabah.base.internal.Names;
import org.wabah.base.internal.Numbers;
import org.wabah.fit.Measure.Kind;
import org.wabah.model.internal.Dynamics;

/** How the rows of a series were taken, and what about them does not suit the fit. */
final class DataNotes {
  private static final int FEWEST_TO_LOOK_CUMULATIVE = 5;

  private final Study study;
  private final Clock clock;
  private final List<String> notes = new ArrayList<>();

  private DataNotes(Study study) {
    this.study = study;
    this.clock = study.clock;
  }

  static List<String> of(Study study) {
    DataNotes data = new DataNotes(study);
    study.tracks.forEach(data::column);
    data.totals();
    data.rows();
    return data.notes.stream().distinct().toList();
  }

  private void column(Track track) {
    if (track.measure.kind() == Kind.LEVEL && looksCumulative(track.values)) {
      notes.add(
          "%s hardly ever falls, so it looks like a cumulative total, but it is tied to the level %s. If it is one, observe it as total(...) of the flow that it counts, which fits its rises: the errors of a total are strongly correlated, and intervals come out too narrow."
              .formatted(track.column, track.measure.text()));
    } else if (track.measure.kind() == Kind.NEW) {
      newCounts(track);
    }
    if (track.measure.namesFlow() && Dynamics.of(study.model).inEquationForm()) {
      notes.add(
          "From the model's equations, %s was taken to count the rate %s."
              .formatted(track.measure.text(), track.measure.formula()));
    }
    if (study.plan.noise().counts()
        && Arrays.stream(track.targets).anyMatch(y -> Math.abs(y - Math.rint(y)) > 1e-6)) {
      notes.add(
          "%s is not in whole numbers, but the %s likelihood is for counts. If these are shares, thousands or averages, the intervals are wrong: fit the counts themselves, or use least squares."
              .formatted(track.column, study.plan.noise().label));
    }
  }

  private void newCounts(Track track) {
    if (looksCumulative(track.values) && track.values.length >= 4 * FEWEST_TO_LOOK_CUMULATIVE) {
      notes.add(
          track.column
              + " hardly ever falls, so it looks like a cumulative total. If it is one, write total(...) in place of new(...).");
    }
    if (track.measure.interval().isEmpty() && !track.gaps().allMatch(track::isUsual)) {
      notes.add(
          "The rows are not evenly spaced. Each new count is taken to cover the %s up to its row, and never a longer gap. State another length as new(flow, 7); if each row counts all since the row before, fit the running total."
              .formatted(clock.length(track.interval)));
    }
    if (track.targets.length < track.values.length) {
      notes.add(
          "New counts on %s are left out, since they began before the model starts; to use them, start %s before that."
              .formatted(clock.label(track.positions[0]), clock.length(track.interval)));
    }
  }

  private void totals() {
    List<String> totals =
        study.tracks.stream()
            .filter(track -> track.measure.kind() == Kind.TOTAL)
            .map(track -> track.column)
            .toList();
    if (!totals.isEmpty()) {
      notes.add(
          "The errors of a cumulative total pile up, so the rises between rows were fitted, and the curve is drawn through the first row: "
              + Names.list(totals)
              + ".");
    }
  }

  private void rows() {
    double[] rows = clock.positions(study.plan.series());
    long early = Arrays.stream(rows).filter(x -> x < clock.origin()).count();
    if (early > 0) {
      notes.add(
          "%s before the start (%s) %s left out."
              .formatted(
                  early == 1 ? "One row" : early + " rows",
                  clock.label(clock.origin()),
                  early == 1 ? "is" : "are"));
    }
    if (clock.dayZero().isEmpty() && study.plan.start().isEmpty() && clock.origin() != 0) {
      notes.add(
          "The model starts at the first row, whose time in the file is %s; give a start of 0 to count from the file's own zero."
              .formatted(Numbers.format(clock.origin())));
    }
    IntStream.range(1, rows.length)
        .filter(row -> rows[row] == rows[row - 1])
        .findFirst()
        .ifPresent(
            row ->
                notes.add(
                    clock.label(rows[row])
                        + " has more than one row. Each counts as a figure of its own; of a total, the first is taken."));
  }

  /** It ends higher, and what it loses on the way is next to nothing beside what it gains. */
  private static boolean looksCumulative(double[] values) {
    double lost =
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.max(0, values[i - 1] - values[i]))
            .sum();
    return values.length >= FEWEST_TO_LOOK_CUMULATIVE
        && lost < 0.01 * (values[values.length - 1] - values[0]);
  }
}
