package org.wabah.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wabah.base.Result;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Names;
import org.wabah.base.internal.Numbers;
import org.wabah.data.Series;
import org.wabah.fit.Measure.Kind;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A fit's predictions for rows that it has not seen, scored against the naive forecast of no
 * change: the last fitted level or count again, or for a total its last rise per day. The table
 * gives for each column both mean absolute errors, their ratio, and how many figures fell in the
 * 95% band.
 */
public final class Forecast implements Result {
  private final Estimate estimate;
  private final Prediction prediction;
  private final List<Score> scores = new ArrayList<>();

  private record Score(Track track, int rows, double error, double naiveError, int inside) {
    double ratio() {
      return error / naiveError;
    }
  }

  Forecast(Estimate estimate, Series heldOut) {
    this.estimate = estimate;
    Study study = estimate.study;
    List<Track> extended =
        study.tracks.stream().map(track -> track.extended(heldOut, study.end())).toList();
    for (Track track : extended) {
      int seen = study.tracks.get(track.index).targets.length;
      if (track.targets.length > seen) {
        scores.add(score(track, seen));
      }
    }
    if (scores.isEmpty()) {
      throw new WabahException(
          "a forecast is scored on rows after the last fitted one (%s), and this series has none; fit to series.first(n) and forecast series.afterFirst(n)"
              .formatted(study.clock.label(study.end())));
    }
    prediction =
        new Prediction(
            estimate, extended, extended.stream().mapToDouble(Track::end).max().orElseThrow());
  }

  private Score score(Track track, int seen) {
    List<Window> windows = track.windows.subList(seen, track.targets.length);
    double[] figures = Arrays.copyOfRange(track.targets, seen, track.targets.length);
    Band band = Band.of(estimate, track, windows);
    Window last = track.windows.get(seen - 1);
    double[] naive =
        windows.stream()
            .mapToDouble(
                next -> track.measure.kind() == Kind.LEVEL ? 1 : next.length() / last.length())
            .map(factor -> factor * track.targets[seen - 1])
            .toArray();
    long inside =
        IntStream.range(0, figures.length)
            .filter(i -> band.lower()[i] <= figures[i] && figures[i] <= band.upper()[i])
            .count();
    return new Score(
        track,
        figures.length,
        new Errors(figures, band.means()).meanAbsolute(),
        new Errors(figures, naive).meanAbsolute(),
        (int) inside);
  }

  /** The curves and bands through the held-out rows, with all the figures. */
  public Prediction prediction() {
    return prediction;
  }

  /** The time of the last fitted row, on the scale of {@link Curve#times}. */
  public double fittedUntil() {
    return estimate.study.end();
  }

  /** A column's mean absolute error over that of the naive forecast: below 1, the model wins. */
  public double relativeError(String column) {
    return scores.stream()
        .filter(score -> score.track.column.equals(column))
        .findFirst()
        .orElseThrow(
            () ->
                Names.unknown(
                    "held-out column",
                    column,
                    scores.stream().map(score -> score.track.column).toList()))
        .ratio();
  }

  @Override
  public Table table() {
    return Table.create(
        "Forecast",
        StringColumn.create("column", scores.stream().map(score -> score.track.column)),
        StringColumn.create("compared", scores.stream().map(score -> score.track.compared())),
        IntColumn.create("held out", scores.stream().mapToInt(Score::rows)),
        IntColumn.create("in 95% band", scores.stream().mapToInt(Score::inside)),
        DoubleColumn.create("MAE", scores.stream().mapToDouble(Score::error)),
        DoubleColumn.create("naive MAE", scores.stream().mapToDouble(Score::naiveError)),
        DoubleColumn.create("ratio", scores.stream().mapToDouble(Score::ratio)));
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Score score : scores) {
      if (score.error >= score.naiveError) {
        notes.add(
            "For " + score.track.column + " the model does no better than assuming no change.");
      }
      if (score.rows - score.inside > 1 + 0.15 * score.rows) {
        notes.add(
            "Only %s of %s held-out figures of %s fall in the 95%% band, so it understates the uncertainty."
                .formatted(score.inside, score.rows, score.track.column));
      }
    }
    notes.addAll(prediction.notes());
    return List.copyOf(notes);
  }

  @Override
  public String toString() {
    return "Forecast error against no change: "
        + String.join(
            ", ",
            scores.stream()
                .map(score -> score.track.column + " " + Numbers.format(score.ratio(), 3))
                .toList());
  }
}
