package org.wabah.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wabah.data.Reading.notes;
import static org.wabah.data.Reading.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QualityTest {
  private static Series days(String column, double... values) {
    return Series.daily("2020-03-01", column, values);
  }

  @Test
  void soundFiguresGiveNoFindings() {
    Series growing =
        days("confirmed", 10, 30, 90, 270, 810)
            .with("deaths", 0, 1, 2, 5, 9)
            .with("recovered", 0, 2, 9, 20, 70);
    assertThat(growing.with("active", "confirmed - deaths - recovered").quality().notes())
        .isEmpty();
    assertThat(days("in_bed", 3, 26, 225, 298, 189, 68, 4).quality().clean()).isTrue();
    assertThat(read("date,x~2020-03-01,1~2020-03-08,2~2020-03-15,1").quality().clean()).isTrue();
  }

  @Test
  void findsGapsDuplicatesAndMissingFigures() {
    Quality quality = read("date,x~2020-03-01,1~2020-03-02,~2020-03-02,1~2020-03-06,1").quality();
    assertThat(quality.table().stringColumn("kind").asList())
        .containsExactly("duplicate", "gap", "missing");
    assertThat(notes(quality)).contains("a gap between 2020-03-02 and 2020-03-06");
  }

  @Test
  void findsAFallAcrossAMissingFigure() {
    assertThat(notes(days("total kasus", 5, 9, Double.NaN, 8, 12).quality()))
        .contains("falls: 2020-03-04");
  }

  @Test
  void findsBatchesInNewCountsAndInTotals() {
    Series series =
        days("kasus_baru", 10, 12, 9, 300, 11, 10, -2).withRunningTotal("cumulative", "kasus_baru");
    assertThat(series.quality().notes())
        .filteredOn(note -> note.contains("backlog"))
        .hasSize(2)
        .allMatch(note -> note.endsWith(": 2020-03-04."));
    assertThat(notes(series.quality())).contains("kasus_baru is negative: 2020-03-07");
  }

  @ParameterizedTest
  @CsvSource({
    "total_cases,total_deaths,total_recoveries",
    "Kasus,Meninggal,Sembuh",
    "jumlah_positif_kum,jumlah_meninggal_kum,jumlah_sembuh_kum"
  })
  void noticesSwappedDeathsAndRecoveries(String cases, String deaths, String recovered) {
    Series series = days(cases, 100, 150, 200).with(deaths, 70, 120, 180).with(recovered, 2, 3, 4);
    assertThat(notes(series.quality()))
        .contains(deaths + " comes to 90% of " + cases, "swapped with " + recovered);
  }

  @Test
  void findsPartsThatExceedTheirWhole() {
    Series series =
        days("confirmed", 10, 20, 30)
            .with("recovered", 1, 19, 20)
            .with("deaths", 1, 2, 3)
            .with("active", 8, -1, 9);
    assertThat(notes(series.quality()))
        .contains("exceeds confirmed: 2020-03-02.", "differs from confirmed: 2020-03-03.");
  }
}
