package org.wabah.base.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wabah.base.WabahException;

/** Interruptible work, on one thread or on all cores. */
public final class Work {
  private static final long POLL_MILLIS = 50;

  private Work() {}

  /** The user stopped the cell. Not a {@link WabahException}, so no "failed run" swallows it. */
  public static final class Interrupted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Interrupted() {
      super("The computation was interrupted.", null, false, false);
    }
  }

  private static final class Worker extends Thread {
    Worker(Runnable job) {
      super(job, "wabah-worker");
      setDaemon(true);
    }
  }

  /** Throws if this thread was interrupted. A kernel only sets the flag, so long loops poll. */
  public static void checkInterrupted() {
    if (Thread.interrupted()) {
      throw new Interrupted();
    }
  }

  /** How many threads parallel work uses: the property {@code wabah.threads}, else every core. */
  public static int threads() {
    int cores = Runtime.getRuntime().availableProcessors();
    return Math.max(1, Integer.getInteger("wabah.threads", cores));
  }

  static boolean onWorker() {
    return Thread.currentThread() instanceof Worker;
  }

  /** Runs work that cannot be stopped on another thread, and abandons it if interrupted. */
  public static <T> T aside(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    new Worker(task).start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      throw new Interrupted();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** Runs tasks 0 to count - 1 in parallel under a progress bar; results are in task order. */
  public static <T> List<T> map(String label, int count, IntFunction<T> task) {
    try (Progress progress = Progress.start(label, count)) {
      return map(
          progress,
          count,
          index -> {
            T result = task.apply(index);
            progress.advance(1);
            return result;
          });
    }
  }

  /**
   * The same for tasks that advance the progress themselves. If several fail, the first in task
   * order is thrown, so the outcome does not depend on the number of threads.
   */
  public static <T> List<T> map(Progress progress, int count, IntFunction<T> task) {
    int threads = onWorker() ? 1 : Math.min(threads(), count);
    if (threads <= 1) {
      return IntStream.range(0, count).mapToObj(task).toList();
    }
    var results = new AtomicReferenceArray<T>(count);
    var failures = new AtomicReferenceArray<Throwable>(count);
    var next = new AtomicInteger();
    var finished = new CountDownLatch(threads);
    Runnable job =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              results.set(i, task.apply(i));
            } catch (RuntimeException | Error failure) {
              failures.set(i, failure);
              next.set(count);
            }
          }
          finished.countDown();
        };
    List<Worker> workers = new ArrayList<>();
    try {
      for (int i = 0; i < threads; i++) {
        workers.add(new Worker(job));
        workers.get(i).start();
      }
      while (!finished.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        progress.advance(0);
      }
    } catch (InterruptedException e) {
      throw new Interrupted();
    } finally {
      next.set(count);
      workers.forEach(Thread::interrupt);
    }
    for (int i = 0; i < count; i++) {
      if (failures.get(i) instanceof RuntimeException failure) {
        throw failure;
      } else if (failures.get(i) instanceof Error failure) {
        throw failure;
      }
    }
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
