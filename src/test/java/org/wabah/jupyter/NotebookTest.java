package org.wabah.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.wabah.base.internal.Progress;
import org.wabah.view.Plot;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The bridge against a stand-in with the kernels' method names; the notebooks test a real one. */
class NotebookTest {
  private static final Table TABLE = Table.create(DoubleColumn.create("x", 1.5));

  public interface RenderFunction {
    void render(Object value, DisplayData context);
  }

  public static final class DisplayData {
    final Map<String, Object> data = new HashMap<>();
    final Map<String, Object> metadata = new HashMap<>();
    String id;

    public DisplayData() {}

    public void putData(String mime, Object content) {
      data.put(mime, content);
    }

    public void putMetaData(String mime, Object content) {
      metadata.put(mime, content);
    }

    public void setDisplayId(String displayId) {
      id = displayId;
    }

    public DisplayData getOutputContainer() {
      return this;
    }
  }

  public static final class StandIn {
    static StandIn current;
    public final StandIn display = this;
    final List<DisplayData> outputs = new ArrayList<>();
    private final Map<Class<?>, RenderFunction> renderers = new LinkedHashMap<>();
    private Class<?> registering;

    public static StandIn instance() {
      current = new StandIn();
      return current;
    }

    public StandIn getRenderer() {
      return this;
    }

    public StandIn getIO() {
      return this;
    }

    public StandIn createRegistration(Class<?> type) {
      registering = type;
      return this;
    }

    public void register(RenderFunction function) {
      renderers.put(registering, function);
    }

    public DisplayData render(Object value) {
      var output = new DisplayData();
      renderers.keySet().stream()
          .filter(type -> type.isInstance(value))
          .findFirst()
          .ifPresent(type -> renderers.get(type).render(value, output));
      return output;
    }

    public void display(DisplayData output) {
      outputs.add(output);
    }

    public void updateDisplay(String id, DisplayData update) {
      outputs.replaceAll(output -> id.equals(output.id) ? update : output);
      update.id = id;
    }
  }

  private static Kernel connected() {
    var kind =
        new Kernel.Kind(StandIn.class.getName(), "instance", NotebookTest.class.getName() + "$");
    return Notebook.connect(Kernel.find(kind).orElseThrow());
  }

  @AfterEach
  void disconnect() {
    Progress.showOn(null);
  }

  @Test
  void tablesAndPlotsRenderThroughTheKernel() {
    Kernel kernel = connected();
    kernel.show(TABLE);
    kernel.show(Plot.empty());
    List<DisplayData> outputs = StandIn.current.outputs;
    assertThat(outputs.get(0).data)
        .containsEntry("text/plain", "  x\n1.5")
        .containsKey("text/html");
    assertThat(outputs.get(1).metadata).containsEntry("image/png", Map.of("width", 680));
  }

  @Test
  void aProgressBarUpdatesOneOutputAndEndsEmpty() {
    var bar = new ProgressBar(connected(), "Fitting <a>");
    List<DisplayData> outputs = StandIn.current.outputs;
    bar.draw(0.1);
    bar.draw(0.5);
    assertThat(outputs.get(0).data.get("text/html")).asString().contains("&lt;a&gt;: 50%");
    bar.erase();
    assertThat(outputs).hasSize(1);
    assertThat(outputs.get(0).data).isEmpty();
  }

  @Test
  void outsideAKernelValuesArePrinted() {
    PrintStream before = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      Notebook.show(TABLE, "text", null);
    } finally {
      System.setOut(before);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8).lines())
        .containsExactly("  x", "1.5", "text", "null");
  }
}
