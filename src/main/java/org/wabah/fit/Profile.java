package org.wabah.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.wabah.base.Result;
import org.wabah.base.internal.Numbers;
import org.wabah.base.internal.Work;
import org.wabah.fit.Walk.Ending;
import org.wabah.fit.Walk.Side;
import org.wabah.fit.Walk.Stop;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A profile likelihood: how much worse the best fit gets when one quantity is held away from its
 * estimate. The 95% interval is where that stays below a threshold.
 */
public final class Profile implements Result {
  private final Quantity quantity;
  private final double estimate;
  private final double threshold;
  private final Ruler ruler;
  private final Side below;
  private final Side above;
  private final List<Stop> stops;

  private Profile(Estimate fitted, Quantity quantity, Ruler ruler, Side below, Side above) {
    this.quantity = quantity;
    this.estimate = quantity.at(fitted.values, fitted.best.spreads());
    this.threshold = fitted.threshold();
    this.ruler = ruler;
    this.below = below;
    this.above = above;
    Stop best = new Stop(fitted.best, ruler.mark().applyAsDouble(fitted.best), 0);
    stops =
        Stream.of(below.stops(), List.of(best), above.stops())
            .flatMap(List::stream)
            .distinct()
            .sorted(Comparator.comparingDouble(Stop::mark))
            .toList();
  }

  /** Profiles several quantities at once, on all cores. */
  static List<Profile> of(Estimate estimate, List<Quantity> quantities) {
    // Found here, on all cores, and not by the first walk while the others wait.
    estimate.rivals();
    List<Ruler> rulers = quantities.stream().map(quantity -> Ruler.of(estimate, quantity)).toList();
    List<Side> sides =
        Work.map(
            "Finding intervals",
            2 * quantities.size(),
            i -> new Walk(estimate, quantities.get(i / 2), rulers.get(i / 2), i % 2 * 2 - 1).run());
    List<Profile> profiles = new ArrayList<>();
    for (int i = 0; i < quantities.size(); i++) {
      profiles.add(
          new Profile(
              estimate, quantities.get(i), rulers.get(i), sides.get(2 * i), sides.get(2 * i + 1)));
    }
    return profiles;
  }

  /** The name or formula of the quantity. */
  public String name() {
    return quantity.name();
  }

  /** Its value in the best fit. */
  public double estimate() {
    return estimate;
  }

  /** The 95% interval. Where the data set no limit, it ends at the bound, which may be infinite. */
  public Interval interval() {
    return new Interval(Math.min(below.end(), estimate), Math.max(above.end(), estimate));
  }

  /** The values at which the profile was computed, ascending. */
  public double[] values() {
    return stops.stream().mapToDouble(Stop::mark).map(ruler.value()).toArray();
  }

  /** At each value, twice the log-likelihood lost against the best fit. */
  public double[] deviances() {
    return stops.stream().mapToDouble(Stop::excess).toArray();
  }

  /** The deviance at the ends of the interval: 3.84, or more if a spread had to be estimated. */
  public double threshold() {
    return threshold;
  }

  boolean limitedBelow() {
    return below.ending() == Ending.LIMIT;
  }

  boolean limitedAbove() {
    return above.ending() == Ending.LIMIT;
  }

  /** Whether the data limit both ends, and these have one sign and lie within a factor. */
  boolean within(double factor) {
    double ratio = above.end() / below.end();
    return limitedBelow() && limitedAbove() && ratio < factor && ratio > 1 / factor;
  }

  /** How much deviance a point of the profile gains on the supposed best fit. */
  double gain() {
    return -stops.stream().mapToDouble(Stop::excess).min().orElse(0);
  }

  @Override
  public Table table() {
    return Table.create(
        "Profile of " + name(),
        DoubleColumn.create("value", values()),
        DoubleColumn.create("deviance", deviances()));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(quantity.notes());
    if (below.ending() == Ending.STUCK
        && above.ending() == Ending.STUCK
        && stops.size() == 1
        && quantity.kind() == Quantity.Kind.DERIVED) {
      notes.add(name() + " does not move with the free values, so the fit says nothing about it.");
    } else if (!limitedBelow() || !limitedAbove()) {
      String side = limitedBelow() ? "upper limit" : limitedAbove() ? "lower limit" : "limit";
      notes.add(
          "The data set no %s on %s: its interval is %s.".formatted(side, name(), interval()));
    }
    notes.addAll(troubles());
    return List.copyOf(notes);
  }

  /** What went wrong on the way, as opposed to what the profile shows. */
  List<String> troubles() {
    return Stream.of(below, above)
        .filter(side -> side.ending() == Ending.STUCK && quantity.kind() != Quantity.Kind.DERIVED)
        .map(side -> side.stops().get(side.stops().size() - 1).mark())
        .map(
            mark ->
                "The profile of %s could not be followed beyond %s, so its interval is left open on that side."
                    .formatted(name(), Numbers.format(ruler.value().applyAsDouble(mark), 4)))
        .toList();
  }

  @Override
  public String toString() {
    return "%s = %s (95%% interval %s)".formatted(name(), Numbers.format(estimate, 4), interval());
  }
}
