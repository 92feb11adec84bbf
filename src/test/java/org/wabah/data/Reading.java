package org.wabah.data;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.wabah.base.Result;
import org.wabah.base.WabahException;

/** Shorthand for the tests of reading; "~" stands for a line end. */
final class Reading {
  static final ReadOptions OPTIONS = ReadOptions.defaults();

  private Reading() {}

  static Series read(String text) {
    return read(text, OPTIONS);
  }

  static Series read(String text, ReadOptions options) {
    return Series.parse(text.replace('~', '\n'), options);
  }

  static Series read(byte[] bytes, ReadOptions options) {
    return SeriesReader.read("file", () -> bytes, options);
  }

  static String flat(Series series) {
    return series.toCsv().strip().replace('\n', '~');
  }

  static String notes(Result result) {
    return String.join("\n", result.notes());
  }

  static AbstractThrowableAssert<?, ?> refusal(String text) {
    return refusal(() -> read(text));
  }

  static AbstractThrowableAssert<?, ?> refusal(ThrowingCallable action) {
    return assertThatThrownBy(action).isInstanceOf(WabahException.class);
  }
}
