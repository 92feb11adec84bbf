package org.wabah.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wabah.solve.Examples.assertClose;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final String MODEL =
      """
      compartment S = 1000
      compartment s = 1
      parameter v = 0
      S -> : v
      s -> : s
      """;

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int simulate(String options) throws IOException {
    Path file = Files.writeString(folder.resolve("model.wabah"), MODEL);
    List<String> arguments = new ArrayList<>(List.of("simulate", file.toString()));
    arguments.addAll(List.of(options.split(" ")));
    return Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
  }

  private List<String> column(int index) {
    return out.toString().lines().map(line -> line.split(",")[index]).toList();
  }

  @Test
  void printsARowForEachStep() throws IOException {
    assertThat(simulate("--until 0.35 --step 0.1")).isZero();
    assertThat(out.toString()).startsWith("t,S,s\n0,1000,1\n");
    assertThat(column(0)).containsExactly("t", "0", "0.1", "0.2", "0.3", "0.35");
    assertClose(Double.parseDouble(column(2).get(4)), Math.exp(-0.3), 1e-9);
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void warningsGoToStandardError() throws IOException {
    assertThat(simulate("--until 30 --set v=50")).isZero();
    assertThat(column(0)).hasSize(32);
    assertThat(err.toString()).contains("S goes negative at t = 20");
  }

  @Test
  void aFixedStepMethodTakesTheStepOfTheRows() throws IOException {
    assertThat(simulate("--until 1 --method rk4")).isZero();
    assertClose(Double.parseDouble(column(2).get(2)), 0.375, 1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "--until -1, --until must be",
    "--until NaN, --until must be",
    "--until 5 --step 0, --step must be a number above 0",
    "--until 1e12, limit"
  })
  void aMistakeGivesOneMessageAndNoRows(String options, String message) throws IOException {
    assertThat(simulate(options)).isEqualTo(2);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).hasLineCount(1).contains(message);
  }
}
