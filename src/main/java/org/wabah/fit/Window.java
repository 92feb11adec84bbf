package org.wabah.fit;

/**
 * One number asked of a model, for the observed column of the given index: its level at {@code to},
 * or its count from one position to the other.
 */
record Window(int track, double from, double to) {
  double length() {
    return to - from;
  }
}
