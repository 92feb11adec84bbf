package org.wabah.solve.internal;

import static org.wabah.solve.internal.DormandPrinceTableau.DENSE;
import static org.wabah.solve.internal.DormandPrinceTableau.ERRORS;
import static org.wabah.solve.internal.DormandPrinceTableau.NODES;
import static org.wabah.solve.internal.DormandPrinceTableau.STAGES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wabah.algebra.internal.Graph;
import org.wabah.algebra.internal.Program;
import org.wabah.model.internal.bytecode.Compiled;
import org.wabah.model.internal.bytecode.Evaluator;

/**
 * A whole step as one straight-line program, with the model's rates written into every stage, so
 * that the state stays in registers: the way for small models.
 */
final class FusedStages implements Stages {
  private static final int LAST = DormandPrinceTableau.RESULT;
  private static final int MOST_ENTRIES = 32;
  private static final int MOST_OPERATIONS = 600;

  /** The stages, besides the result, whose slopes the dense output needs. */
  private static final int[] KEPT = {0, 5, 6, 7, 8, 9, 10, 11};

  private final State state;
  private final Evaluator step;
  private final Evaluator dense;
  private final double[] in;
  private final double[] out;

  /**
   * The step reads the state, its slope and h. After the blocks of {@link Stages} it writes the
   * kept slopes, the old state and h, and the dense output reads all of that.
   */
  record Code(Compiled step, Compiled dense) {}

  FusedStages(State state) {
    this.state = state;
    Code code = state.equations.fused.get();
    step = code.step().evaluator();
    dense = code.dense().evaluator();
    in = new double[2 * state.size + 1];
    out = new double[(BLOCKS + KEPT.length + 1) * state.size + 1];
  }

  /** Whether the code would be small enough to be worth compiling. */
  static boolean suits(Equations equations) {
    return equations.shape.size() <= MOST_ENTRIES
        && equations.rates.steps().size() <= MOST_OPERATIONS;
  }

  @Override
  public double[] step(double h) {
    int n = state.size;
    System.arraycopy(state.y, 0, in, 0, n);
    System.arraycopy(state.slope, 0, in, n, n);
    in[2 * n] = h;
    step.with(state.parameters).run(state.t, in, out);
    return out;
  }

  @Override
  public void interpolate(double[] terms) {
    dense.with(state.parameters).run(state.previousTime, out, terms);
  }

  static Code compile(Program rates) {
    return new Code(
        Compiled.of(new Builder(rates, 0, 2).step()),
        Compiled.of(new Builder(rates, BLOCKS + KEPT.length, BLOCKS + KEPT.length + 1).dense()));
  }

  /** Writes the stages as nodes of a graph. */
  private static final class Builder {
    private final Graph graph = new Graph();
    private final Program rates;
    private final int size;
    private final int[] start;
    private final int length;
    private final int[][] slopes = new int[STAGES.length][];

    Builder(Program rates, int startBlock, int lengthBlock) {
      this.rates = rates;
      size = rates.outputs().length;
      start = block(startBlock);
      length = graph.state(lengthBlock * size);
    }

    Program step() {
      slopes[0] = block(1);
      int[] before = start;
      for (int stage = 1; stage < LAST; stage++) {
        before = take(stage);
      }
      int[] result = take(LAST);
      int[][] blocks = new int[BLOCKS + KEPT.length + 2][];
      blocks[RESULT] = result;
      blocks[RESULT_SLOPE] = slopes[LAST];
      blocks[ERROR_5] = sum(ERRORS[0]);
      blocks[ERROR_3] = sum(ERRORS[1]);
      blocks[GAP] = minus(result, before);
      blocks[SLOPE_GAP] = minus(slopes[LAST], slopes[LAST - 1]);
      for (int j = 0; j < KEPT.length; j++) {
        blocks[BLOCKS + j] = slopes[KEPT[j]];
      }
      blocks[BLOCKS + KEPT.length] = start;
      blocks[BLOCKS + KEPT.length + 1] = new int[] {length};
      return graph.program(Arrays.stream(blocks).flatMapToInt(Arrays::stream).toArray());
    }

    Program dense() {
      for (int j = 0; j < KEPT.length; j++) {
        slopes[KEPT[j]] = block(BLOCKS + j);
      }
      slopes[LAST] = block(RESULT_SLOPE);
      for (int stage = LAST + 1; stage < STAGES.length; stage++) {
        take(stage);
      }
      int[][] terms = new int[Step.TERMS][];
      terms[0] = start;
      terms[1] = minus(block(RESULT), start);
      terms[2] = minus(timesLength(slopes[0]), terms[1]);
      terms[3] = minus(minus(terms[1], timesLength(slopes[LAST])), terms[2]);
      for (int row = 0; row < DENSE.length; row++) {
        terms[4 + row] = timesLength(sum(DENSE[row]));
      }
      return graph.program(
          IntStream.range(0, size * Step.TERMS)
              .map(i -> terms[i % Step.TERMS][i / Step.TERMS])
              .toArray());
    }

    private int[] take(int stage) {
      int[] rise = timesLength(sum(STAGES[stage]));
      int[] point = IntStream.range(0, size).map(i -> graph.add(start[i], rise[i])).toArray();
      int time = graph.add(graph.time(), graph.multiply(graph.constant(NODES[stage]), length));
      slopes[stage] = Inliner.outputs(graph, rates, time, i -> point[i]);
      return point;
    }

    private int[] sum(double[] weights) {
      int[] total = new int[size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < weights.length; j++) {
          if (weights[j] != 0) {
            total[i] =
                graph.add(total[i], graph.multiply(graph.constant(weights[j]), slopes[j][i]));
          }
        }
      }
      return total;
    }

    private int[] block(int block) {
      return IntStream.range(block * size, (block + 1) * size).map(graph::state).toArray();
    }

    private int[] timesLength(int[] nodes) {
      return Arrays.stream(nodes).map(node -> graph.multiply(length, node)).toArray();
    }

    private int[] minus(int[] a, int[] b) {
      return IntStream.range(0, size).map(i -> graph.subtract(a[i], b[i])).toArray();
    }
  }
}
