package org.wabah.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wabah.base.Result;
import org.wabah.base.internal.Names;
import org.wabah.base.internal.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Which free values the data determine, judged by their profile likelihoods, and which combinations
 * of the others they do. The table has a row for each value and each such combination.
 */
public final class Identifiability implements Result {
  private static final double WEAK_FACTOR = 3;
  private static final double TRADING_CORRELATION = 0.9;

  private final Estimate estimate;
  private final List<Profile> profiles;
  private final Verdict narrow;
  private final List<Verdict> verdicts;
  private final List<Profile> combinations;

  private enum Verdict {
    DETERMINED("determined"),
    POOR_FIT("narrow, but a poor fit"),
    WEAK("weakly determined"),
    UPPER_ONLY("upper limit only"),
    LOWER_ONLY("lower limit only"),
    ON_BOUND("on a bound"),
    UNDETERMINED("not determined"),
    INERT("no effect");

    final String text;

    Verdict(String text) {
      this.text = text;
    }
  }

  Identifiability(Estimate estimate, Function<List<String>, List<Profile>> profiler) {
    this.estimate = estimate;
    boolean missed = estimate.study.tracks.stream().anyMatch(new Residuals(estimate)::missed);
    narrow = missed ? Verdict.POOR_FIT : Verdict.DETERMINED;
    profiles = profiler.apply(estimate.study.names);
    verdicts = IntStream.range(0, profiles.size()).mapToObj(this::judge).toList();
    List<Integer> loose =
        IntStream.range(0, verdicts.size())
            .filter(k -> verdicts.get(k) != narrow && verdicts.get(k) != Verdict.INERT)
            .boxed()
            .toList();
    combinations =
        profiler.apply(Combinations.promising(estimate, loose)).stream()
            .filter(profile -> profile.within(WEAK_FACTOR))
            .toList();
  }

  private Verdict judge(int k) {
    Profile profile = profiles.get(k);
    if (profile.limitedBelow() && profile.limitedAbove()) {
      return profile.within(WEAK_FACTOR) ? narrow : Verdict.WEAK;
    } else if (!profile.limitedBelow() && !profile.limitedAbove()) {
      return estimate.inert(k) ? Verdict.INERT : Verdict.UNDETERMINED;
    } else if (estimate.onBound(k)) {
      return Verdict.ON_BOUND;
    }
    return profile.limitedAbove() ? Verdict.UPPER_ONLY : Verdict.LOWER_ONLY;
  }

  /** The free values whose intervals the data close on both sides, within a factor of 3. */
  public List<String> determined() {
    return named(Verdict.DETERMINED);
  }

  /**
   * Combinations of the other values that the data determine, such as "beta*N" or "growth rate".
   */
  public List<String> combinations() {
    return combinations.stream().map(Profile::name).toList();
  }

  /** What the data say of a free value, or of any other quantity. */
  String verdict(Profile profile) {
    int k = estimate.study.names.indexOf(profile.name());
    if (k >= 0) {
      return verdicts.get(k).text;
    } else if (profile.limitedBelow() == profile.limitedAbove()) {
      return (profile.within(WEAK_FACTOR)
              ? narrow
              : profile.limitedBelow() ? Verdict.WEAK : Verdict.UNDETERMINED)
          .text;
    }
    return (profile.limitedAbove() ? Verdict.UPPER_ONLY : Verdict.LOWER_ONLY).text;
  }

  /** Estimates, intervals and verdicts. */
  Table table(String title, List<Profile> rows) {
    return Table.create(
        title,
        StringColumn.create("name", rows.stream().map(Profile::name)),
        DoubleColumn.create("estimate", rows.stream().mapToDouble(Profile::estimate)),
        DoubleColumn.create("lower 95%", rows.stream().mapToDouble(row -> row.interval().lower())),
        DoubleColumn.create("upper 95%", rows.stream().mapToDouble(row -> row.interval().upper())),
        StringColumn.create("verdict", rows.stream().map(this::verdict)));
  }

  @Override
  public Table table() {
    List<Profile> rows = new ArrayList<>(profiles);
    rows.addAll(combinations);
    return table("What the data determine", rows)
        .addColumns(
            StringColumn.create(
                "trades off with",
                IntStream.range(0, rows.size())
                    .mapToObj(k -> k < profiles.size() ? Names.list(partners(k)) : "")));
  }

  private List<String> partners(int k) {
    return IntStream.range(0, profiles.size())
        .filter(
            other ->
                other != k
                    && Math.abs(estimate.covariance().correlation(k, other)) > TRADING_CORRELATION)
        .mapToObj(estimate.study.names::get)
        .toList();
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (String name : named(Verdict.INERT)) {
      notes.add(
          name
              + " has no effect on the fitted figures, so it is not determined by the data and its value means nothing; do not free it.");
    }
    for (int k = 0; k < profiles.size(); k++) {
      if (estimate.onBound(k) && verdicts.get(k) != Verdict.INERT) {
        notes.add(
            "%s is on its bound, %s: the best fit would take it further. Its interval is only a rough guide."
                .formatted(profiles.get(k).name(), Numbers.format(estimate.values[k])));
      }
    }
    List<String> open = new ArrayList<>();
    for (int k = 0; k < profiles.size(); k++) {
      if (List.of(Verdict.UNDETERMINED, Verdict.UPPER_ONLY, Verdict.LOWER_ONLY)
          .contains(verdicts.get(k))) {
        open.add(
            profiles.get(k).name()
                + (verdicts.get(k) == Verdict.UNDETERMINED
                    ? ""
                    : " (" + verdicts.get(k).text + ")"));
      }
    }
    if (!open.isEmpty()) {
      notes.add(
          "Not determined by the data: %s. Very different values fit about as well, so do not quote these estimates; fix some from other sources, or observe more. Where the data set no limit, an interval ends at the bound or at infinity."
              .formatted(String.join(", ", open)));
    }
    if (!named(Verdict.WEAK).isEmpty()) {
      notes.add(
          "Only weakly determined by the data, with an interval wider than a factor of 3:  "
              + Names.list(named(Verdict.WEAK))
              + ".");
    }
    if (!combinations.isEmpty()) {
      notes.add(
          "In combination the data do determine "
              + combinations.stream().map(Profile::toString).collect(Collectors.joining("; "))
              + ".");
    }
    return List.copyOf(notes);
  }

  private List<String> named(Verdict verdict) {
    return IntStream.range(0, verdicts.size())
        .filter(k -> verdicts.get(k) == verdict)
        .mapToObj(estimate.study.names::get)
        .toList();
  }

  @Override
  public String toString() {
    return profiles.stream()
        .map(profile -> profile.name() + ": " + verdict(profile))
        .collect(Collectors.joining("; "));
  }
}
