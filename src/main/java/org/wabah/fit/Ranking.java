package org.wabah.fit;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wabah.base.Result;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Names;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Fits to the same figures, best first by AIC, each with its distance from the best and its Akaike
 * weight. A fit goes by its title, or else by its place in the call.
 */
public final class Ranking implements Result {
  private static final double CLOSE = 2;

  private final List<Entry> entries;

  private record Entry(String label, Fit fit) {
    Study study() {
      return fit.estimate.study;
    }
  }

  private Ranking(List<Entry> entries) {
    this.entries = entries;
  }

  /** Ranks fits; refuses those whose likelihoods are not of the same figures or the same kind. */
  public static Ranking of(Fit... fits) {
    if (fits.length < 2) {
      throw new WabahException("give at least two fits to compare");
    }
    List<String> titles = Arrays.stream(fits).map(fit -> fit.title).toList();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < fits.length; i++) {
      String title = titles.get(i);
      boolean unique = !title.isEmpty() && Collections.frequency(titles, title) == 1;
      entries.add(
          new Entry(unique ? title : (title.isEmpty() ? "fit" : title) + " " + (i + 1), fits[i]));
      requireComparable(entries.get(0), entries.get(i));
    }
    entries.sort(Comparator.comparingDouble(entry -> entry.fit.aic()));
    return new Ranking(entries);
  }

  private static void requireComparable(Entry a, Entry b) {
    Noise first = a.study().plan.noise();
    Noise second = b.study().plan.noise();
    if (!figures(a.study()).equals(figures(b.study()))) {
      throw new WabahException(
          "AIC compares only fits to the same figures, but \"%s\" has %s and \"%s\" has %s; use the same rows, columns and start"
              .formatted(a.label, describe(a.study()), b.label, describe(b.study())));
    } else if (first.counts() != second.counts()) {
      throw new WabahException(
          "AIC cannot compare probabilities of counts with densities, but \"%s\" uses %s and \"%s\" uses %s; fit both the same way"
              .formatted(a.label, first.label, b.label, second.label));
    }
  }

  /** For each column its figures and their dates, whatever it is called and wherever t = 0 is. */
  private static Set<List<Double>> figures(Study study) {
    double zero = study.clock.dayZero().map(LocalDate::toEpochDay).orElse(0L);
    Function<Track, List<Double>> dated =
        track ->
            IntStream.range(0, track.targets.length)
                .boxed()
                .flatMap(i -> List.of(zero + track.windows.get(i).to(), track.targets[i]).stream())
                .toList();
    return study.tracks.stream().map(dated).collect(Collectors.toSet());
  }

  private static String describe(Study study) {
    return study.tracks.stream()
        .map(
            track ->
                "%s of %s from %s"
                    .formatted(
                        track.targets.length,
                        track.column,
                        study.clock.label(track.windows.get(0).to())))
        .collect(Collectors.joining(", "));
  }

  /** The fit with the lowest AIC. */
  public Fit best() {
    return entries.get(0).fit;
  }

  @Override
  public Table table() {
    double[] behind =
        entries.stream().mapToDouble(entry -> entry.fit.aic() - best().aic()).toArray();
    double sum = Arrays.stream(behind).map(gap -> Math.exp(-gap / 2)).sum();
    return Table.create(
        "Fits by AIC",
        StringColumn.create("fit", entries.stream().map(Entry::label)),
        StringColumn.create("free", entries.stream().map(entry -> Names.list(entry.study().names))),
        StringColumn.create(
            "loss", entries.stream().map(entry -> entry.study().plan.noise().label)),
        IntColumn.create(
            "parameters", entries.stream().mapToInt(entry -> entry.fit.parameterCount())),
        DoubleColumn.create("AIC", entries.stream().mapToDouble(entry -> entry.fit.aic())),
        DoubleColumn.create("ΔAIC", behind),
        DoubleColumn.create("weight", Arrays.stream(behind).map(gap -> Math.exp(-gap / 2) / sum)));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (entries.get(1).fit.aic() - best().aic() < CLOSE) {
      notes.add("The best two differ by less than 2, so the data do not choose between them.");
    }
    if (entries.stream().map(entry -> entry.study().plan.noise()).distinct().count() > 1) {
      notes.add("The likelihoods differ, so the ranking judges the noise as well as the models.");
    }
    entries.stream()
        .filter(entry -> !entry.fit.converged())
        .forEach(
            entry -> notes.add(entry.label + " did not converge, so its AIC may be too high."));
    if (!best().residuals().notes().isEmpty()) {
      notes.add(
          "Even the best fit has notes on its residuals; where errors are not as assumed, AIC overstates differences.");
    }
    return List.copyOf(notes);
  }

  @Override
  public String toString() {
    return "Fits by AIC: " + Names.list(entries.stream().map(Entry::label).toList());
  }
}
