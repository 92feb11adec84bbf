package org.wabah.view;

/**
 * A plot with a slider for each of up to three parameters. It shows itself as the last expression
 * of a cell, and goes on working without a kernel. Immutable, and not meant to be implemented
 * outside this library.
 */
public interface Sliders {
  /** With this parameter's slider running between two values; the model's value stays a stop. */
  Sliders range(String parameter, double from, double to);

  /** With this title. */
  Sliders title(String title);

  /** With a logarithmic vertical axis. */
  Sliders logY();

  /** With the vertical axis held to this range, whatever the sliders do. */
  Sliders yRange(double from, double to);
}
