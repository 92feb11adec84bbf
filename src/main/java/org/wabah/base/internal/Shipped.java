package org.wabah.base.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Files that travel inside the jar. */
public final class Shipped {
  private Shipped() {}

  /** The text of a file under the project's {@code data} folder, such as "catalogue.csv". */
  public static String data(String path) {
    return resource("/org/wabah/shipped/" + path);
  }

  /** The version of this library. */
  public static String version() {
    return resource("/org/wabah/base/internal/version.txt").strip();
  }

  /** The text of a resource, by its absolute name. */
  public static String resource(String name) {
    try (InputStream in = Shipped.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("The jar lacks " + name + "; build it again.");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
