package org.wabah.base;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Reference material that is not ours to commit; WABAH_SHARED names its folder. */
public final class SharedFiles {
  private SharedFiles() {}

  /** A file in that folder. Without the folder the calling test is skipped, visibly. */
  public static Path get(String relative) {
    String folder = System.getenv("WABAH_SHARED");
    assumeTrue(folder != null && !folder.isBlank(), "WABAH_SHARED is not set");
    return Path.of(folder, relative);
  }
}
