package org.wabah.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wabah.base.internal.Names;
import org.wabah.base.internal.Numbers;
import org.wabah.fit.Objective.Point;

/** Doubts about whether the search found the best fit, and whether that is the only one. */
final class SearchNotes {
  private SearchNotes() {}

  static List<String> of(Estimate estimate, List<Profile> profiles) {
    List<String> notes = new ArrayList<>();
    boolean exact = estimate.study.likelihood.exact(estimate.best.spreads());
    if (!estimate.converged() && !exact) {
      notes.add(
          "The fit did not converge: the search stopped where the fit could still improve, so the estimates and intervals are not to be trusted. Free fewer values, give bounds, or start from other values.");
    }
    double gain = profiles.stream().mapToDouble(Profile::gain).max().orElse(0);
    if (gain > Search.SAME_FIT && !exact) {
      notes.add(
          "These estimates are not the best possible: the search for intervals met a fit whose log-likelihood is higher by %s. Try more starting points, as starts(200)."
              .formatted(Numbers.format(gain / 2, 2)));
    } else if (estimate.descents.size() > 1 && reachedOnce(estimate) && !exact) {
      notes.add(
          "There are several optima, and only one of %s starting points led to the best, so a better one may exist. Try more, as starts(%s)."
              .formatted(estimate.descents.size(), Math.max(200, 4 * estimate.descents.size())));
    }
    List<String> far = farFromStart(estimate);
    if (!far.isEmpty()) {
      notes.add(
          "Over 10,000 times its value in the model, beyond where starting points are spread: "
              + Names.list(far)
              + ". Give bounds if that is not plausible, or a closer value if it is.");
    }
    separateRival(estimate).ifPresent(rival -> notes.add(describe(estimate, rival)));
    if (estimate.degreesOfFreedom() == 0) {
      notes.add(
          "There are as many unknowns as figures, so nothing is left to judge the fit by; free fewer values or give more rows.");
    } else if (exact) {
      notes.add(
          "The model matches figures exactly, as it would simulated ones without noise; the intervals then show only the precision of the solver.");
    }
    return notes;
  }

  private static List<String> farFromStart(Estimate estimate) {
    List<Unknown> unknowns = estimate.study.unknowns;
    return IntStream.range(0, unknowns.size())
        .filter(
            k ->
                !unknowns.get(k).bounded()
                    && Math.abs(estimate.values[k]) > 1e4 * Math.abs(unknowns.get(k).start)
                    && unknowns.get(k).start != 0)
        .mapToObj(estimate.study.names::get)
        .toList();
  }

  private static boolean reachedOnce(Estimate estimate) {
    return estimate.descents.get(1).deviance()
            > estimate.descents.get(0).deviance() + Search.SAME_FIT
        && !Search.together(estimate.descents.get(0).point(), estimate.descents.get(1).point());
  }

  /** A rival beyond the best fit's own neighbourhood, and not just further along a flat valley. */
  private static Optional<Point> separateRival(Estimate estimate) {
    int count = estimate.values.length;
    boolean sharp = IntStream.range(0, count).allMatch(k -> estimate.covariance().deviation(k) < 1);
    return estimate.rivals().stream()
        .filter(
            rival ->
                sharp
                    && IntStream.range(0, count)
                        .anyMatch(
                            k ->
                                Math.abs(rival.positions()[k] - estimate.best.positions()[k])
                                    > estimate.covariance().deviation(k)))
        .min(Comparator.comparingDouble(Point::deviance));
  }

  private static String describe(Estimate estimate, Point rival) {
    double[] values = estimate.study.values(rival.positions());
    return "There are several optima: %s fits about as well. The intervals cover both."
        .formatted(
            IntStream.range(0, values.length)
                .mapToObj(k -> estimate.study.names.get(k) + " = " + Numbers.format(values[k], 4))
                .collect(Collectors.joining(", ")));
  }
}
