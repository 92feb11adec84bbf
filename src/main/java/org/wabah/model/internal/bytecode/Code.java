package org.wabah.model.internal.bytecode;

/** What a generated class does. It has no state: values pass between calls in {@code memory}. */
interface Code {
  /** Works out all that depends on the parameters alone. */
  void bind(double[] parameters, double[] memory);

  /** Works out the rest, and writes the outputs. */
  void run(double[] state, double[] memory, double[] out, double t);
}
