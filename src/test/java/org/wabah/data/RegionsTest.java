package org.wabah.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wabah.data.Reading.OPTIONS;
import static org.wabah.data.Reading.flat;
import static org.wabah.data.Reading.notes;
import static org.wabah.data.Reading.read;
import static org.wabah.data.Reading.refusal;

import org.junit.jupiter.api.Test;

class RegionsTest {
  private static final String LONG =
      "date,Province,Island,x~2020-03-01,,,10~2020-03-01,Maluku,Maluku,1~2020-03-01,Maluku Utara,Maluku,2~2020-03-01,Bali,Nusa,3~2020-03-02,BALI,Nusa,4";
  private static final String WIDE =
      "Province/State,Country/Region,Lat,1/22/20,1/23/20~,Atlantis,1.5,1,2~Isle,Atlantis,2.5,10,20~North,Mu,3,100,~South,Mu,4,1000,2000~,Thule,5,7,8";

  @Test
  void severalRegionsAreRefusedWithTheChoices() {
    refusal(LONG)
        .hasMessageContainingAll(
            "4 series", "--region Maluku", "national", "Bali, Maluku, Maluku Utara");
    refusal("date,kota,x~2020-03-01,A,1~2020-03-02,B,2").hasMessageContaining("A, B");
    refusal("date,status,x~2020-03-01,ill,1~2020-03-01,dead,2~2020-03-02,ill,3~2020-03-02,dead,4")
        .hasMessageContaining("dead, ill");
    refusal("date,kode_provinsi,x~2020-03-01,31,1~2020-03-01,32,2~2020-03-02,31,3~2020-03-02,32,4")
        .hasMessageContaining("31, 32");
  }

  @Test
  void choosesInAnyCaseAndByTheFinestColumn() {
    assertThat(read(LONG, OPTIONS.region("bali")).values("x")).containsExactly(3, 4);
    assertThat(read(LONG, OPTIONS.region("Maluku")).values("x")).containsExactly(1);
    assertThat(flat(read(LONG, OPTIONS.region("national")).select("x")))
        .isEqualTo("date,x~2020-03-01,10");
    assertThat(read(LONG, OPTIONS.region("")).columns()).containsExactly("x");
    assertThat(read(LONG, OPTIONS.region("Island=Maluku", "Maluku Utara")).values("x"))
        .containsExactly(2);
    refusal(() -> read(LONG, OPTIONS.region("Island=Maluku"))).hasMessageContaining("2 series");
    refusal(() -> read(LONG, OPTIONS.region("Balu"))).hasMessageContaining("did you mean Bali");
    refusal(() -> read("date,x~2020-03-01,1", OPTIONS.region("Bali")))
        .hasMessageContaining("no column of regions");
  }

  @Test
  void aWideFileGivesAColumnForEachRow() {
    Series all = read(WIDE);
    assertThat(all.columns())
        .containsExactly("Atlantis", "Isle, Atlantis", "North, Mu", "South, Mu", "Thule");
    assertThat(notes(all)).contains("left out: Lat");
    assertThat(read(WIDE, OPTIONS.region("national")).columns())
        .containsExactly("Atlantis", "Thule");
    refusal(WIDE.replace("2000", "2ooo")).hasMessageContaining("line 5");
  }

  @Test
  void aCountryIsItsOwnRowOrElseTheSumOfItsParts() {
    Series own = read(WIDE, OPTIONS.region("Atlantis"));
    assertThat(own.values("Atlantis")).containsExactly(1, 2);
    assertThat(notes(own)).contains("not added: Isle");
    Series sum = read(WIDE, OPTIONS.region("Mu"));
    assertThat(sum.values("Mu")).containsExactly(1100, Double.NaN);
    assertThat(notes(sum)).contains("sum of its 2 parts");
  }

  @Test
  void differentMeasuresOfARegionAreNotAdded() {
    String text = "city,what,1/22/20,1/23/20~A,ill,5,6~A,dead,1,2~B,ill,7,8";
    assertThat(read(text, OPTIONS.region("A")).columns()).containsExactly("A, ill", "A, dead");
  }
}
