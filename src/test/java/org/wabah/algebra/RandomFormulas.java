package org.wabah.algebra;

import java.util.SplittableRandom;

/** Seeded formula texts in x, y and z that are smooth almost everywhere on positive values. */
public final class RandomFormulas {
  private static final String[] LEAVES = {"x", "y", "z", "2", "0.5", "1", "3e-1"};
  private static final String[] FORMS = {
    "(@ + @)",
    "(@ - @)",
    "@*@",
    "@/(1 + (@)^2)",
    "-@",
    "(@)^2",
    "(1 + (@)^2)^y",
    "exp(sin(@))",
    "log(2 + cos(@))",
    "sqrt(1 + abs(@))",
    "min(@, @ + 0.123)",
    "max(@ - 0.271, @)",
    "@/x/y"
  };

  private RandomFormulas() {}

  public static String text(SplittableRandom random, int depth) {
    if (depth == 0) {
      return LEAVES[random.nextInt(LEAVES.length)];
    }
    StringBuilder text = new StringBuilder();
    for (char c : FORMS[random.nextInt(FORMS.length)].toCharArray()) {
      text.append(c == '@' ? text(random, random.nextInt(depth)) : c);
    }
    return text.toString();
  }
}
