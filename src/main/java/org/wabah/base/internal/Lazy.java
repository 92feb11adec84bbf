package org.wabah.base.internal;

import java.util.function.Supplier;

/** A costly part of an immutable result, worked out when first asked for. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> work;
  private T value;

  /** Remembers the work without doing it. */
  public Lazy(Supplier<T> work) {
    this.work = work;
  }

  @Override
  public synchronized T get() {
    if (value == null) {
      value = work.get();
    }
    return value;
  }
}
