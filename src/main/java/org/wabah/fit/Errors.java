package org.wabah.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The usual measures of how far predictions are from figures. NaN where one is undefined. */
record Errors(double[] figures, double[] predictions) {
  /** A row for each column, given a model's value for every figure of the study. */
  static Table table(Study study, double[] means) {
    List<Track> tracks = study.tracks;
    List<Errors> rows =
        tracks.stream().map(track -> new Errors(track.targets, study.slice(means, track))).toList();
    return Table.create(
        "Errors",
        StringColumn.create("column", tracks.stream().map(track -> track.column)),
        StringColumn.create("compared", tracks.stream().map(Track::compared)),
        IntColumn.create("figures", tracks.stream().mapToInt(track -> track.targets.length)),
        DoubleColumn.create("RMSE", rows.stream().mapToDouble(Errors::rootMeanSquare)),
        DoubleColumn.create("MAE", rows.stream().mapToDouble(Errors::meanAbsolute)),
        DoubleColumn.create("MAPE %", rows.stream().mapToDouble(Errors::meanPercentage)),
        DoubleColumn.create("R²", rows.stream().mapToDouble(Errors::explained)));
  }

  double rootMeanSquare() {
    return Math.sqrt(indices().mapToDouble(i -> error(i) * error(i)).average().orElse(Double.NaN));
  }

  double meanAbsolute() {
    return indices().mapToDouble(this::error).average().orElse(Double.NaN);
  }

  /** Over the figures that are not 0. */
  double meanPercentage() {
    return indices()
        .filter(i -> figures[i] != 0)
        .mapToDouble(i -> 100 * error(i) / Math.abs(figures[i]))
        .average()
        .orElse(Double.NaN);
  }

  /** R²: below 0 when the figures' own mean would do better. */
  double explained() {
    double mean = Arrays.stream(figures).average().orElse(0);
    double variance = Arrays.stream(figures).map(y -> (y - mean) * (y - mean)).average().orElse(0);
    return variance > 0 ? 1 - Math.pow(rootMeanSquare(), 2) / variance : Double.NaN;
  }

  private double error(int i) {
    return Math.abs(figures[i] - predictions[i]);
  }

  private IntStream indices() {
    return IntStream.range(0, figures.length);
  }
}
