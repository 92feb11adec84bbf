package org.wabah.base.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Greek letters and their spelled names: {@code beta1} is typed, β₁ is shown. */
public final class Greek {
  private static final String LETTERS = "αβγδεζηθικλμνξπρστυφχψω";
  private static final List<String> SPELLINGS =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
                  + " tau upsilon phi chi psi omega")
              .split(" "));

  /** The capitals that differ from a Latin letter. */
  private static final String CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ";

  private static final Pattern STEM_AND_REST = Pattern.compile("(\\p{L}+)(_?\\d+|_.+)?");

  private Greek() {}

  /** The letter that a word such as {@code beta} or {@code Lambda} spells. */
  public static Optional<String> letter(String word) {
    return (LETTERS + CAPITALS)
        .chars()
        .mapToObj(Character::toString)
        .filter(letter -> spelled(letter).equals(word))
        .findFirst();
  }

  /** The text with Greek letters spelled out and subscripts lowered: β₁ gives beta1. */
  public static String spelled(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : Normalizer.normalize(text, Normalizer.Form.NFKC).toCharArray()) {
      int index = LETTERS.indexOf(Character.toLowerCase(c));
      if (LETTERS.indexOf(c) >= 0) {
        out.append(SPELLINGS.get(index));
      } else if (CAPITALS.indexOf(c) >= 0) {
        String word = SPELLINGS.get(index);
        out.append(word.substring(0, 1).toUpperCase(Locale.ROOT)).append(word.substring(1));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** A name as plain text shows it, in a legend or a table: beta1 gives β₁. */
  public static String pretty(String name) {
    Matcher parts = STEM_AND_REST.matcher(name);
    if (!parts.matches()) {
      return name;
    }
    String stem = letter(parts.group(1)).orElse(parts.group(1));
    String rest = parts.group(2) == null ? "" : parts.group(2);
    if (stem.length() > 1 || !rest.matches("_?\\d+")) {
      return stem + rest;
    }
    StringBuilder out = new StringBuilder(stem);
    rest.replace("_", "").chars().forEach(digit -> out.append((char) ('₀' + digit - '0')));
    return out.toString();
  }
}
