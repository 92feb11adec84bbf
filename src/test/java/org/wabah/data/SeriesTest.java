package org.wabah.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wabah.data.Reading.flat;
import static org.wabah.data.Reading.notes;
import static org.wabah.data.Reading.read;
import static org.wabah.data.Reading.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class SeriesTest {
  private static final double NONE = Double.NaN;
  private final Series series =
      Series.daily("2020-02-28", "Total Cases", 2, 5, NONE, 11, 20).with("deaths", 0, 1, 1, 2, 2);

  @Test
  void typedInFiguresRunDayByDay() {
    assertThat(series.dates())
        .contains(LocalDate.of(2020, 2, 29))
        .endsWith(LocalDate.of(2020, 3, 3));
    assertThat(series.value("Total Cases", "2020-03-02")).isEqualTo(11);
    assertThat(series)
        .hasToString(
            "typed-in figures: 5 rows from 2020-02-28 to 2020-03-03; columns Total Cases, deaths");
    assertThat(series.sha256()).isNotEqualTo(series.with("deaths", 0, 0, 0, 0, 0).sha256());
  }

  @Test
  void splitsByDateTimeAndCount() {
    assertThat(series.between("2020-02-29", "2020-03-02").times()).containsExactly(0, 1, 2);
    assertThat(series.between(3, 9).values("Total Cases")).containsExactly(11, 20);
    assertThat(series.first(2).values("Total Cases")).containsExactly(2, 5);
    assertThat(series.afterFirst(3).values("Total Cases")).containsExactly(11, 20);
    assertThat(flat(series.last(1).select("deaths").rename("deaths", "D")))
        .isEqualTo("date,D~2020-03-03,2");
  }

  @Test
  void mistakesNameTheMend() {
    refusal(() -> series.values("death")).hasMessageContaining("did you mean deaths");
    refusal(() -> series.with("x", "Total_Case - 1"))
        .hasMessageContaining("did you mean Total_Cases");
    refusal(() -> series.between("2021-01-01", "2021-02-01"))
        .hasMessageContaining("runs from 2020-02-28 to 2020-03-03");
    refusal(() -> series.between("01/03/2020", "2021-02-01"))
        .hasMessageContaining("year-month-day");
    refusal(() -> series.first(6)).hasMessageContaining("1 to 5");
    refusal(() -> series.with("x", 1, 2)).hasMessageContaining("5 rows");
    refusal(() -> series.rename("deaths", "Date")).hasMessageContaining("already a column");
    refusal(() -> Series.reported("mataran")).hasMessageContaining("did you mean mataram");
  }

  @Test
  void cannotBeChangedFromOutside() {
    series.values("deaths")[0] = 9;
    series.table().doubleColumn("deaths").set(0, 9);
    series.rename("deaths", "D");
    assertThat(series.values("deaths")).startsWith(0);
  }

  @Test
  void whatDependsOnAMissingFigureIsMissing() {
    assertThat(series.with("x", "max(Total_Cases, 0)^0 + Total_Cases - deaths + t").values("x"))
        .containsExactly(3, 6, NONE, 13, 23);
    assertThat(series.withDifferences("x", "Total Cases").values("x"))
        .containsExactly(NONE, 3, NONE, NONE, 9);
    assertThat(series.withRunningTotal("x", "Total Cases").values("x"))
        .containsExactly(2, 7, NONE, NONE, NONE);
    assertThat(series.missingAsZero().withRunningTotal("x", "Total Cases").values("x"))
        .containsExactly(2, 7, 7, 18, 38);
    assertThat(notes(series.with("x", "1/deaths"))).contains("has no value: 2020-02-28");
  }

  @Test
  void differencesSayWhereTheySpanAGap() {
    Series gapped =
        read("date,x~2020-03-01,1~2020-03-02,3~2020-03-05,10").withDifferences("d", "x");
    assertThat(gapped.values("d")).containsExactly(NONE, 2, 7);
    assertThat(notes(gapped)).contains("spans a gap: 2020-03-05");
    refusal(() -> read("t,x~1,1~1,2").withDifferences("d", "x")).hasMessageContaining("t = 1");
  }

  @Test
  void convertsFromAndToATable() {
    Table table =
        Table.create(
            "mine",
            IntColumn.create("n", 2, 1),
            DateColumn.create("day", LocalDate.of(2020, 3, 2), LocalDate.of(2020, 3, 1)),
            DoubleColumn.create("r", 1.234, NONE));
    assertThat(flat(Series.of(table))).isEqualTo("date,n,r~2020-03-01,1,~2020-03-02,2,1.234");
    assertThat(Series.of(series.table()).toCsv()).isEqualTo(series.toCsv());
  }

  @Test
  void csvKeepsTextAsText() {
    assertThat(flat(read("date;=cmd();a \"b\", c;r~2020-03-01;-1;1e15;@home")))
        .isEqualTo("date,'=cmd(),\"a \"\"b\"\", c\",r~2020-03-01,-1,1000000000000000,'@home");
  }

  @Test
  void recordsTheFilesNameAndHash(@TempDir Path folder) throws IOException {
    Series read = Series.read(Files.writeString(folder.resolve("a.csv"), "t,x\n1,2\n"));
    assertThat(read.source()).isEqualTo("a.csv");
    // From sha256sum.
    assertThat(read.sha256())
        .isEqualTo("caab8080ac177ce5a2778e9d8980c1b54153cfc83849cb4b7e86fade420e0fe6");
  }

  @Test
  void shipsTheReportedFigures() {
    assertThat(Series.reported("west-java").size()).isEqualTo(27);
    assertThat(Series.reported("mataram").size()).isEqualTo(21);
    // Sinaga and others' initial values.
    assertThat(Series.reported("indonesia").value("confirmed", "2020-03-31")).isEqualTo(1528);
  }
}
