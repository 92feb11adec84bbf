package org.wabah.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wabah.data.Reading.OPTIONS;
import static org.wabah.data.Reading.flat;
import static org.wabah.data.Reading.notes;
import static org.wabah.data.Reading.read;
import static org.wabah.data.Reading.refusal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static final String HEADER = row(1, text("A1", "when"), text("B1", "rate"));
  private static final String FIGURES =
      HEADER
          + row(3, "<c r='A3' s='1'><v>43892</v></c><c r='B3'><v>1.234</v></c>")
          + row(4, "<c r='A4' s='2'><v>43893.5</v></c>");

  @Test
  void readsDateCellsAndTrustsStoredNumbers() throws IOException {
    assertThat(flat(read(book(false, 0, FIGURES), OPTIONS)))
        .isEqualTo("date,rate~2020-03-02,1.234~2020-03-03,");
  }

  @Test
  void honoursThe1904Calendar() throws IOException {
    assertThat(read(book(true, 0, FIGURES), OPTIONS).dates())
        .startsWith(LocalDate.of(2020, 3, 2).plusDays(1462));
  }

  @Test
  void takesTheOnlySheetWithDatesAndOtherwiseAsks() throws IOException {
    assertThat(notes(read(book(false, 0, row(1, text("A1", "About")), FIGURES), OPTIONS)))
        .contains("from S2");
    byte[] two = book(false, 0, FIGURES, FIGURES.replace("1.234", "7"));
    refusal(() -> read(two, OPTIONS)).hasMessageContainingAll("S1, S2", "--sheet S1");
    assertThat(read(two, OPTIONS.sheet("s2")).values("rate")).startsWith(7);
    refusal(() -> read(two, OPTIONS.sheet("Data"))).hasMessageContaining("S1, S2");
  }

  @Test
  void errorsAndUncalculatedFormulasAreNotTakenForEmptyCells() throws IOException {
    for (String cell : List.of("<c r='B5' t='e'><v>#REF!</v></c>", "<c r='B5'><f>B3+1</f></c>")) {
      byte[] bytes = book(false, 0, FIGURES + row(5, "<c r='A5' s='1'><v>43894</v></c>", cell));
      refusal(() -> read(bytes, OPTIONS))
          .hasMessageContainingAll("sheet S1, row 5", "not a number");
    }
  }

  @Test
  void refusesADamagedOrInflatedFile() throws IOException {
    byte[] cut = Arrays.copyOf(book(false, 0, FIGURES), 300);
    refusal(() -> read(cut, OPTIONS)).hasMessageContaining("damaged");
    byte[] bomb = book(false, 501, FIGURES);
    refusal(() -> read(bomb, OPTIONS)).hasMessageContaining("500 MB");
  }

  private static String row(int number, String... cells) {
    return "<row r='" + number + "'>" + String.join("", cells) + "</row>";
  }

  private static String text(String address, String text) {
    return "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static byte[] book(boolean from1904, int paddingMegabytes, String... sheets)
      throws IOException {
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    Map<String, String> parts = new HashMap<>();
    String list = "";
    String links = "";
    for (int i = 1; i <= sheets.length; i++) {
      list += "<sheet name='S%s' sheetId='%1$s' r:id='r%1$s'/>".formatted(i);
      links +=
          "<Relationship Id='r%s' Type='%s/worksheet' Target='s%1$s.xml'/>".formatted(i, relations);
      parts.put(
          "xl/s" + i + ".xml",
          "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='%1$sstyles+xml'/></Types>"
            .formatted(type));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
            .formatted(relations, from1904 ? 1 : 0, list));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='170' formatCode='[$-421]dd mmmm yyyy'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='170'/></cellXfs></styleSheet>");
    return zip(parts, paddingMegabytes);
  }

  private static byte[] zip(Map<String, String> parts, int paddingMegabytes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
      zip.putNextEntry(new ZipEntry("padding"));
      byte[] megabyte = new byte[1_000_000];
      for (int i = 0; i < paddingMegabytes; i++) {
        zip.write(megabyte);
      }
    }
    return bytes.toByteArray();
  }
}
