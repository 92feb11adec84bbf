import static tech.tablesaw.aggregate.AggregateFunctions.median;
import static tech.tablesaw.aggregate.AggregateFunctions.sum;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import javax.xml.stream.XMLOutputFactory;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.exception.NotStrictlyPositiveException;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.QuickChart;
import org.knowm.xchart.VectorGraphicsEncoder;
import tech.tablesaw.analytic.AnalyticQuery;
import tech.tablesaw.api.Table;
import tech.tablesaw.joining.JoinType;

/** Calls the bundled libraries as a user's cells would. Run with only wabah.jar, and with -ea. */
final class UseTheJar {
  public static void main(String[] arguments) throws IOException {
    tables();
    charts();
    mathematics();
    assert XMLOutputFactory.newFactory().getClass().getModule().isNamed() : "the JDK's own";
    System.out.println("all well");
  }

  private static void tables() throws IOException {
    Files.writeString(
        Path.of("a.csv"),
        "date,city,cases,rate,open\n2021-01-03,Bima,5,0.5,true\n2021-01-01,Mataram,7,,false\n"
            + "2021-01-02,Bima,1,1.5,true\n");
    Table cases = Table.read().file("a.csv");
    Table people = Table.read().csv("city,people\nBima,10\nMataram,40\n", "people");
    assert cases.sortOn("date").dateColumn("date").get(0).equals(LocalDate.of(2021, 1, 1));
    assert cases.sortDescendingOn("city", "cases").intColumn("cases").get(1) == 5;
    assert cases.joinOn("city").with(people).join().intColumn("people").sum() == 60;
    assert cases.joinOn("city").with(people).type(JoinType.FULL_OUTER).join().rowCount() == 3;
    assert cases.summarize("cases", sum, median).by("city").numberColumn(1).max() == 7;
    assert cases.summary().print().contains("Mean");
    assert cases.where(cases.intColumn("cases").isGreaterThan(2)).rowCount() == 2;
    assert cases.xTabCounts("city", "open").rowCount() == 3;
    assert cases.pivot("city", "date", "cases", sum).rowCount() == 2;
    assert cases.dropRowsWithMissingValues().dropDuplicateRows().rowCount() == 2;
    assert cases.intColumn("cases").rolling(2).mean().get(1) == 6;
    var ranks = AnalyticQuery.numberingQuery().from(cases).partitionBy().orderBy("cases");
    assert ranks.rank().as("rank").build().execute().intColumn("rank").get(0) == 2;
    cases.write().toFile("b.csv");
    assert Table.read().csv("b.csv").doubleColumn("rate").countMissing() == 1;
  }

  private static void charts() throws IOException {
    var chart = QuickChart.getChart("", "t", "I", "I", new double[] {0, 1}, new double[] {1, 2});
    assert BitmapEncoder.getBufferedImage(chart).getWidth() == chart.getWidth();
    VectorGraphicsEncoder.saveVectorGraphic(
        chart, "c", VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
    assert Files.readString(Path.of("c.svg")).contains("<svg");
  }

  private static void mathematics() {
    assert Math.abs(new NormalDistribution().inverseCumulativeProbability(0.975) - 1.96) < 1e-4;
    assert new SobolSequenceGenerator(50).skipTo(1)[49] == 0.5;
    assert new NotStrictlyPositiveException(-1).getMessage().contains("minimum");
  }
}
