package org.wabah.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Numbers;
import org.wabah.model.Model;
import org.wabah.model.internal.Binding;

/** A plan checked and made ready to compute with. Immutable once built. */
final class Study {
  private static final int MOST_UNKNOWNS = 100;
  private static final int MOST_FIGURES = 100_000;

  final Plan plan;
  final Clock clock;
  final List<Track> tracks = new ArrayList<>();

  /** The plan's model with the changes of its piecewise parameters. */
  final Model model;

  final List<Unknown> unknowns = new ArrayList<>();
  final List<String> names;
  final Likelihood likelihood;
  final Probe probe;

  /** What had to be assumed about the starting values. */
  final List<String> notes = new ArrayList<>();

  /** Present if an initial value follows from others, so that the search could make it negative. */
  private final Optional<Binding> initialValues;

  Study(Plan plan) {
    if (plan.observed().isEmpty()) {
      throw new WabahException("say what a column is in the model, as observe(\"cases\", \"I\")");
    } else if (plan.free().isEmpty()) {
      throw new WabahException("say which values to estimate, as free(\"beta\", \"gamma\")");
    }
    this.plan = plan;
    clock = Clock.of(plan.series(), plan.start());
    plan.observed()
        .forEach(
            (column, measure) ->
                tracks.add(new Track(tracks.size(), column, measure, clock, plan.series())));
    Set<String> oscillating = Oscillations.names(plan.model());
    Model pieced = plan.model();
    for (String name : plan.free().keySet()) {
      Unknown unknown = unknown(name, plan.free().get(name), oscillating.contains(name));
      unknowns.add(unknown);
      pieced = withPieces(pieced, unknown);
    }
    model = pieced;
    names = unknowns.stream().map(unknown -> unknown.name).toList();
    likelihood = new Likelihood(plan.noise(), tracks);
    requireFittable();
    probe = probe(windows());
    boolean follows =
        model.compartments().stream().anyMatch(name -> !model.definition(name).symbols().isEmpty());
    initialValues = follows ? Optional.of(new Binding(model, names)) : Optional.empty();
  }

  List<Window> windows() {
    return tracks.stream().flatMap(track -> track.windows.stream()).toList();
  }

  Probe probe(List<Window> windows) {
    return new Probe(model, names, List.copyOf(plan.observed().values()), clock, windows);
  }

  /** The position of the last figure. */
  double end() {
    return tracks.stream().mapToDouble(Track::end).max().orElseThrow();
  }

  /** The part of an array over all figures that belongs to one column. */
  double[] slice(double[] all, Track track) {
    int from = tracks.stream().limit(track.index).mapToInt(other -> other.targets.length).sum();
    return Arrays.copyOfRange(all, from, from + track.targets.length);
  }

  double[] origin() {
    return unknowns.stream().mapToDouble(unknown -> unknown.origin).toArray();
  }

  double[] values(double[] positions) {
    double[] values = new double[positions.length];
    Arrays.setAll(values, k -> unknowns.get(k).value(positions[k]));
    return values;
  }

  double[] clamp(double[] positions) {
    double[] clamped = new double[positions.length];
    Arrays.setAll(clamped, k -> unknowns.get(k).clamp(positions[k]));
    return clamped;
  }

  /** Throws if these values make an initial value negative that follows from them. */
  void requireValid(double[] values) {
    double[] state = initialValues.map(binding -> binding.at(values).state()).orElse(new double[0]);
    for (int i = 0; i < state.length; i++) {
      String name = model.compartments().get(i);
      if (state[i] < 0 && model.value(name) >= 0 && !names.contains(name)) {
        throw new WabahException(name + " would start below 0");
      }
    }
  }

  private Unknown unknown(String name, Optional<Interval> bounds, boolean oscillates) {
    double value = plan.model().value(name);
    double lower = bounds.map(Interval::lower).orElse(value < 0 ? Double.NEGATIVE_INFINITY : 0);
    double upper = bounds.map(Interval::upper).orElse(Double.POSITIVE_INFINITY);
    if (lower < 0 && value >= 0 && plan.model().compartments().contains(name)) {
      throw new WabahException("the compartment " + name + " needs a lower bound of 0 or more");
    } else if (lower < value && value < upper) {
      return new Unknown(name, lower, upper, value, oscillates);
    }
    double nearest = value <= lower ? lower : upper;
    double inward =
        Double.isFinite(upper - lower)
            ? (upper - lower) / 10
            : nearest == 0 ? typical(name) : Math.abs(nearest) / 10;
    double start = nearest + (value <= lower ? inward : -inward);
    notes.add(
        "%s is %s in the model, which is %s its bounds, so the search began at %s."
            .formatted(
                name,
                Numbers.format(value),
                value == nearest ? "on one of" : "outside",
                Numbers.format(start, 3)));
    return new Unknown(name, lower, upper, start, oscillates);
  }

  /**
   * A size for a value of 0, which has no logarithm: the lower median of the others of its kind.
   */
  private double typical(String name) {
    Model own = plan.model();
    List<String> kind = own.parameters().contains(name) ? own.parameters() : own.compartments();
    double[] sizes = kind.stream().mapToDouble(own::value).filter(v -> v > 0).sorted().toArray();
    return sizes.length == 0 ? 1 : sizes[(sizes.length - 1) / 2];
  }

  private Model withPieces(Model before, Unknown first) {
    List<String> dates = plan.breaks().getOrDefault(first.name, List.of());
    double[] positions = dates.stream().mapToDouble(clock::position).sorted().toArray();
    Model after = before;
    for (int i = 0; i < positions.length; i++) {
      String name = first.name + "_" + (i + 2);
      if (positions[i] <= (i == 0 ? clock.origin() : positions[i - 1]) || positions[i] >= end()) {
        throw new WabahException(
            "%s cannot change on %s; give distinct dates after the start (%s) and before the last row (%s)"
                .formatted(
                    first.name,
                    clock.label(positions[i]),
                    clock.label(clock.origin()),
                    clock.label(end())));
      } else if (Stream.of(after.parameters(), after.compartments(), after.lets())
          .anyMatch(taken -> taken.contains(name))) {
        throw new WabahException(
            "a piece of %s would be called %s, but the model has that name; free %2$s if it is an earlier fit's piece, else rename it"
                .formatted(first.name, name));
      }
      after =
          after.add(
              "parameter %1$s = %2$s \"%3$s from %4$s\"\nat %5$s: %3$s = %1$s"
                  .formatted(
                      name,
                      Numbers.exact(first.start),
                      first.name,
                      clock.label(positions[i]),
                      Numbers.exact((positions[i] - clock.origin()) / clock.unit(after))));
      unknowns.add(new Unknown(name, first.lower, first.upper, first.start, first.oscillates));
    }
    return after;
  }

  private void requireFittable() {
    int figures = likelihood.figures.length;
    if (names.size() > MOST_UNKNOWNS || figures > MOST_FIGURES) {
      throw new WabahException(
          "a fit takes at most %s free values and %s figures, but this one has %s and %s"
              .formatted(MOST_UNKNOWNS, MOST_FIGURES, names.size(), figures));
    } else if (names.size() > figures) {
      throw new WabahException(
          "there are more unknowns (%s) than figures to fit (%s), so the data cannot determine them; free fewer values or give more rows"
              .formatted(names.size(), figures));
    }
    if (plan.noise().counts()) {
      tracks.forEach(this::requireCounts);
    }
  }

  private void requireCounts(Track track) {
    for (int i = 0; i < track.targets.length; i++) {
      if (track.targets[i] < 0) {
        boolean total = track.measure.kind() == Measure.Kind.TOTAL;
        throw new WabahException(
            "%s %s on %s, but a %s count cannot be negative; mend or empty that cell, or use least squares"
                .formatted(
                    track.column,
                    total
                        ? "falls by " + Numbers.format(-track.targets[i])
                        : "is " + Numbers.format(track.targets[i]),
                    clock.label(track.windows.get(i).to()),
                    plan.noise().label));
      }
    }
  }
}
