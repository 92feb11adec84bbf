package org.wabah.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Names;
import tech.tablesaw.api.Table;

/** From a file to the one grid in it. The content tells the format; the name is not trusted. */
final class Sources {
  private static final int MOST_MEGABYTES = 200;
  private static final int MOST_BYTES = MOST_MEGABYTES * 1_000_000;
  private static final int SNIFFED_CHARACTERS = 2000;
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(?://.*+\\s*+)?(?:\\{|\\[\\s*+[\\[\\]{/\"])");
  private static final Pattern CODE_FENCE = Pattern.compile("(?m)^```.*");
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "d0cf11e0", "is an old or password-protected Excel file; save it as xlsx or CSV.",
          "1f8b", "is compressed with gzip; unpack it first.",
          "255044462d", "is a PDF; copy its table into a spreadsheet and save that as CSV.");

  private Sources() {}

  static byte[] bytes(Path file) {
    if (Files.isDirectory(file)) {
      throw new WabahException(file + " is a folder; name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = Files.size(file) > MOST_BYTES ? null : in.readNBytes(MOST_BYTES + 1);
      if (bytes == null || bytes.length > MOST_BYTES) {
        throw new WabahException(
            "%s is larger than %d MB, the most that Wabah reads; keep only the region and the columns that you need."
                .formatted(file, MOST_MEGABYTES));
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new WabahException("There is no file " + file + lookalike(file));
    } catch (AccessDeniedException e) {
      throw new WabahException("You have no permission to read " + file + ".");
    } catch (IOException e) {
      throw new WabahException("Could not read " + file + ": " + e.getMessage());
    }
  }

  static Grid grid(String name, byte[] bytes, ReadOptions options) {
    OTHER_FORMATS.forEach(
        (signature, advice) -> {
          if (Decoding.startsWith(bytes, signature)) {
            throw new WabahException(name + " " + advice);
          }
        });
    Optional<String> sheet = options.value(Option.SHEET);
    if (Decoding.startsWith(bytes, "504b0304")) {
      return choose(name, "sheet", Workbook.read(name, bytes, sheet.isPresent()), options);
    }
    List<String> notes = new ArrayList<>();
    String text = Decoding.text(name, bytes, options, notes);
    text = text.startsWith("```") ? CODE_FENCE.matcher(text).replaceAll("") : text;
    requireTable(name, text.substring(0, Math.min(text.length(), SNIFFED_CHARACTERS)));
    Grid grid;
    if (JSON_START.matcher(text).lookingAt()) {
      grid = choose(name, "list", JsonTables.read(name, text), options);
    } else if (sheet.isPresent()) {
      throw new WabahException(
          name
              + " is plain text and has no sheets, so leave out "
              + Option.SHEET.usage(sheet.get())
              + ".");
    } else {
      grid = DelimitedText.read(name, text);
    }
    notes.forEach(grid::note);
    return grid;
  }

  static Grid grid(String name, Table table) {
    Grid grid = new Grid(name, Grid.Kind.SHEET);
    grid.addValues(0, table.columnNames());
    for (int i = 0; i < table.rowCount(); i++) {
      int row = i;
      grid.addValues(
          row + 1,
          table.columns().stream()
              .map(cells -> cells.isMissing(row) ? null : cells.get(row))
              .toList());
    }
    return grid;
  }

  private static void requireTable(String name, String start) {
    if (start.stripLeading().matches("(?is)<(!doctype|html|\\?xml|table).*")) {
      throw new WabahException(
          name + " is a web page or XML, not a table; download the raw file, or save it as CSV.");
    } else if (start.startsWith("version https://git-lfs")) {
      throw new WabahException(name + " only points to a file in Git LFS; run git lfs pull.");
    } else if (20 * start.chars().filter(c -> c > 0 && c < '\t').count() > start.length() / 4) {
      throw new WabahException(name + " is not text; Wabah reads CSV, TSV, xlsx and JSON.");
    }
  }

  private static Grid choose(
      String name, String kind, Map<String, Grid> grids, ReadOptions options) {
    Optional<String> wanted = options.value(Option.SHEET);
    if (wanted.isPresent()) {
      return grids.keySet().stream()
          .filter(known -> known.strip().equalsIgnoreCase(wanted.get().strip()))
          .findFirst()
          .map(grids::get)
          .orElseThrow(
              () ->
                  new WabahException(
                      name + ": " + Names.unknownMessage(kind, wanted.get(), grids.keySet())));
    }
    if (grids.size() == 1) {
      return grids.values().iterator().next();
    }
    List<String> dated =
        grids.keySet().stream()
            .filter(
                key ->
                    WideLayout.of(grids.get(key)).isPresent()
                        || new LongLayout(grids.get(key), options).fits())
            .toList();
    if (dated.isEmpty()) {
      throw new WabahException(
          "%s has no %s of figures with dates or times. If their column has an unusual name, use %s."
              .formatted(name, kind, Option.DATE_COLUMN.usage("NAME")));
    } else if (dated.size() > 1) {
      throw new WabahException(
          "%s has figures in %d %ss: %s. Choose one with %s."
              .formatted(
                  name, dated.size(), kind, Names.list(dated), Option.SHEET.usage(dated.get(0))));
    }
    Grid grid = grids.get(dated.get(0));
    grid.note("The figures are from %s, the only %s with dates.".formatted(dated.get(0), kind));
    return grid;
  }

  private static String lookalike(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    try (Stream<Path> siblings = Files.list(folder)) {
      List<String> names = siblings.map(path -> path.getFileName().toString()).toList();
      return Names.closest(file.getFileName().toString(), names)
          .map(name -> "; did you mean " + name + "?")
          .orElse(file.isAbsolute() ? "." : " (looked in " + folder + ").");
    } catch (IOException e) {
      return ", nor a folder " + folder + ".";
    }
  }
}
