package org.wabah.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wabah.base.SharedFiles;

class FitCommandTest {
  @TempDir Path folder;
  private Path model;
  private Path figures;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeFiles() throws IOException {
    model =
        Files.writeString(
            folder.resolve("sir.wabah"),
            """
            compartment S = 762; compartment I = 1
            parameter beta = 16.7; parameter gamma = 0.044; parameter idle = 1
            S -> I : beta*S*I/763
            I -> : gamma*I
            """);
    // With beta = 0, I halves every day.
    figures =
        Files.writeString(
            folder.resolve("cases.csv"),
            "date,ill\n2020-03-01,64\n2020-03-02,32\n2020-03-04,8\n2020-03-05,4\n");
  }

  private int fit(Path data, String flags) {
    Stream<String> files = Stream.of("fit", model.toString(), data.toString());
    return Main.run(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.concat(files, Stream.of(flags.split(" "))).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({"squares,1.6692,0.44345,4121.94", "negbin,1.7266,0.54105,60.835"})
  void fitsTheInfluenzaOutbreakFromAFarStart(
      String loss, double beta, double gamma, double objective) throws IOException {
    Path data = SharedFiles.get("data/flu_1978.csv");
    assertThat(
            fit(
                data,
                "--observe in_bed=I --free beta,gamma --start 1978-01-21 --json --loss " + loss))
        .isZero();
    JsonNode json = new ObjectMapper().readTree(out.toString());
    assertThat(json.at("/estimates/beta").asDouble()).isCloseTo(beta, within(1e-4));
    assertThat(json.at("/estimates/gamma").asDouble()).isCloseTo(gamma, within(1e-5));
    assertThat(json.at("/objective").asDouble()).isCloseTo(objective, within(0.005));
    assertThat(beta)
        .isBetween(
            json.at("/intervals/beta/0").asDouble(), json.at("/intervals/beta/1").asDouble());
  }

  @Test
  void anInfiniteEndIsNullAndExplained() throws IOException {
    fit(figures, "--set beta=0 --set I=64 --observe ill=I --free gamma,idle --json");
    JsonNode json = new ObjectMapper().readTree(out.toString());
    assertThat(json.at("/estimates/gamma").asDouble()).isCloseTo(Math.log(2), within(1e-6));
    assertThat(json.at("/intervals/idle/1").isNull()).isTrue();
    assertThat(json.at("/notes").toString()).contains("null is an infinite end");
  }

  @Test
  void printsReadableTextByDefault() {
    assertThat(
            fit(
                figures,
                "--set beta=0 --set I=64 --observe ill=I --free gamma --bounds gamma=0:0.5"))
        .isZero();
    assertThat(out.toString()).contains("Fit to cases.csv", "gamma is on its bound, 0.5", "AIC");
  }

  @ParameterizedTest
  @CsvSource({
    "--observe ill --free beta, write it as --observe in_bed=I",
    "--observe il=I --free beta, unknown column il",
    "--observe ill=I --free gama, did you mean gamma?",
    "--observe ill=I --free beta --loss poison, did you mean poisson?",
    "--observe ill=I --free beta --bounds beta=0-1, write it as --bounds rho=0:1",
    "--observe ill=I --free beta --piecewise beta=tomorrow, is not a date"
  })
  void aMistakeIsOneMessage(String flags, String message) {
    assertThat(fit(figures, flags)).isEqualTo(2);
    assertThat(err.toString()).contains(message).hasLineCount(1);
    assertThat(out.toString()).isEmpty();
  }
}
