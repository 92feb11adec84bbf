package org.wabah.solve.internal;

import java.util.List;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.wabah.base.WabahException;
import org.wabah.base.internal.Progress;
import org.wabah.base.internal.Work;

/** Solves a {@link Problem} for many sets of values on all cores. */
public final class Ensemble {
  /** Blocks depend on the number of runs alone, so results do not depend on the threads. */
  private static final int MOST_BLOCKS = 64;

  private Ensemble() {}

  /** The values of the chosen names in each run. Called from several threads. */
  public interface Inputs {
    /** Writes them for one run. */
    void fill(int run, double[] chosenValues);
  }

  /** Adds runs, in order, to the summary of their block. */
  public interface Sink<A> {
    /** Takes a run's values, laid out as by {@link Workspace}; the array is reused. */
    void accept(A block, int run, double[] values, List<String> notes);

    /** Takes a run that failed. */
    default void failed(A block, int run, WabahException cause) {
      throw cause;
    }
  }

  /** Each run's values, or null if it failed; and by run, why it failed and any warnings. */
  public record Runs(
      double[][] values,
      SortedMap<Integer, String> failures,
      SortedMap<Integer, List<String>> notes) {}

  /** Summarises at least one run without keeping any: blocks start empty and merge in order. */
  public static <A> A reduce(
      Problem problem,
      int runs,
      Inputs inputs,
      Supplier<A> empty,
      Sink<A> sink,
      BinaryOperator<A> merge) {
    int blocks = Math.min(runs, MOST_BLOCKS);
    Queue<Workspace> idle = new ConcurrentLinkedQueue<>();
    try (Progress progress = Progress.start("Solving", runs)) {
      List<A> summaries =
          Work.map(
              progress,
              blocks,
              block -> {
                Workspace spare = idle.poll();
                Workspace workspace = spare == null ? problem.workspace() : spare;
                A summary = empty.get();
                double[] chosen = new double[problem.chosen.size()];
                double[] values = new double[problem.times.length * problem.width()];
                int end = (int) ((block + 1L) * runs / blocks);
                for (int run = (int) ((long) block * runs / blocks); run < end; run++) {
                  inputs.fill(run, chosen);
                  solve(workspace, chosen, values, run, summary, sink);
                  progress.advance(1);
                }
                idle.add(workspace);
                return summary;
              });
      return summaries.stream().reduce(merge).orElseGet(empty);
    }
  }

  private static <A> void solve(
      Workspace workspace, double[] chosen, double[] values, int run, A summary, Sink<A> sink) {
    try {
      workspace.solve(chosen, values);
    } catch (WabahException failure) {
      sink.failed(summary, run, failure);
      return;
    }
    sink.accept(summary, run, values, workspace.notes());
  }

  /** Solves for each row of values, and keeps everything. */
  public static Runs all(Problem problem, double[][] chosenValues) {
    double[][] kept = new double[chosenValues.length][];
    Sink<Runs> keep =
        new Sink<>() {
          @Override
          public void accept(Runs block, int run, double[] values, List<String> notes) {
            kept[run] = values.clone();
            if (!notes.isEmpty()) {
              block.notes().put(run, notes);
            }
          }

          @Override
          public void failed(Runs block, int run, WabahException cause) {
            block.failures().put(run, cause.getMessage());
          }
        };
    return reduce(
        problem,
        kept.length,
        (run, chosen) -> System.arraycopy(chosenValues[run], 0, chosen, 0, chosen.length),
        () -> new Runs(kept, new TreeMap<>(), new TreeMap<>()),
        keep,
        (first, second) -> {
          first.failures().putAll(second.failures());
          first.notes().putAll(second.notes());
          return first;
        });
  }
}
