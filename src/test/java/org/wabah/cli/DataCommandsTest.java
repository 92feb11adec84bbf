package org.wabah.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class DataCommandsTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private void run(Object command, String... arguments) {
    CommandLine line =
        new CommandLine(command).setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
    assertThat(line.execute(arguments)).as(err.toString()).isZero();
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("cases.csv"), text).toString();
  }

  @Test
  void readPrintsOnlyCsvOnStandardOutput() throws IOException {
    String file =
        file("tgl;kota;total\n1/3;A;900\n2/3;A;1.200\n3/3;A;1.100\n4/3;A;x\n5/3;A;7\n1/3;B;5\n");
    run(
        new ReadCommand(),
        (file
                + "|--region|A|--year|2020|--date-order|dmy|--decimal-mark|,|--missing|x|--from|2020-03-02|--to|2020-03-04")
            .split("\\|"));
    assertThat(out).hasToString("date,total\n2020-03-02,1200\n2020-03-03,1100\n2020-03-04,\n");
    assertThat(err.toString()).contains("--with-text: kota", "falls: 2020-03-03");
  }

  @Test
  void readCanPrintTextAndDateTheTimes() throws IOException {
    run(
        new ReadCommand(),
        file("t,x,remark\n1,2,shut\n"),
        "--with-text",
        "--dated-from",
        "1978-01-21");
    assertThat(out).hasToString("date,x,remark\n1978-01-22,2,shut\n");
  }

  @Test
  void fetchListsOriginAndTerms() {
    run(new FetchCommand(), "--list", "boarding-school");
    assertThat(out.toString())
        .contains("British Medical Journal", "terms: MIT")
        .doesNotContain("kaggle");
  }
}
