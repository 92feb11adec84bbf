package org.wabah.jupyter;

import java.util.Map;
import java.util.Optional;
import org.wabah.base.internal.Progress;
import org.wabah.view.internal.Page;
import org.wabah.view.internal.Views;

/** Makes results show themselves in a notebook. Outside a kernel it changes nothing. */
public final class Notebook {
  private static Kernel kernel;

  private Notebook() {}

  /** Connects to the kernel, if there is one. Calling it again is harmless. */
  public static synchronized void install() {
    if (kernel == null) {
      Kernel.find().ifPresent(Notebook::connect);
    }
  }

  /** Shows each value as if it were a cell's last expression; outside a kernel, prints it. */
  public static void show(Object... values) {
    install();
    for (Object value : values == null ? new Object[1] : values) {
      if (kernel == null) {
        System.out.println(
            Views.page(value).map(Page::text).orElseGet(() -> String.valueOf(value)));
      } else {
        kernel.show(value == null ? "null" : value);
      }
    }
  }

  static void connect(Kernel found) {
    kernel = found;
    Views.TYPES.forEach(type -> found.register(type, Notebook::render));
    Progress.showOn(label -> new ProgressBar(found, label));
  }

  private static void render(Object value, Kernel.Display display) {
    Optional<Page> page = Views.page(value);
    display.put(
        page.map(Page::bundle).orElseGet(() -> Map.of("text/plain", value.toString())),
        page.map(Page::metadata).orElse(Map.of()));
  }
}
