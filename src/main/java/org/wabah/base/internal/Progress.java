package org.wabah.base.internal;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * Reports on long work. Nothing shows for work that ends quickly, or for work inside other work.
 * Any thread may {@link #advance}; only the thread that started the work draws.
 */
public final class Progress implements AutoCloseable {
  private static final long QUIET_NANOS = 700_000_000L;
  private static final long REDRAW_NANOS = 200_000_000L;
  private static final ThreadLocal<Boolean> BUSY = ThreadLocal.withInitial(() -> false);
  private static volatile Function<String, Bar> screen;

  private final String label;
  private final long total;
  private final Thread owner;
  private final AtomicLong done = new AtomicLong();
  private long nextDrawing = System.nanoTime() + QUIET_NANOS;
  private Bar bar;

  /** One bar on whatever the user is looking at. */
  public interface Bar {
    /** Shows the finished fraction, from 0 to 1. */
    void draw(double fraction);

    /** Removes the bar and leaves no trace in the output. */
    void erase();
  }

  private Progress(String label, long total, Thread owner) {
    this.label = label;
    this.total = total;
    this.owner = owner;
  }

  /** Sets what makes a bar from a label; until then no progress is shown. */
  public static void showOn(Function<String, Bar> bars) {
    screen = bars;
  }

  /** Starts work of the given number of units. */
  public static Progress start(String label, long total) {
    boolean nested = BUSY.get() || Work.onWorker();
    if (!nested) {
      BUSY.set(true);
    }
    return new Progress(label, total, nested ? null : Thread.currentThread());
  }

  /** Counts finished units, and stops the work if the user has interrupted it. */
  public void advance(long units) {
    Work.checkInterrupted();
    long finished = done.addAndGet(units);
    if (Thread.currentThread() == owner && screen != null && System.nanoTime() >= nextDrawing) {
      bar = bar == null ? screen.apply(label) : bar;
      bar.draw(Math.min(1, finished / (double) total));
      nextDrawing = System.nanoTime() + REDRAW_NANOS;
    }
  }

  @Override
  public void close() {
    if (owner != null) {
      BUSY.remove();
    }
    if (bar != null) {
      bar.erase();
    }
  }
}
