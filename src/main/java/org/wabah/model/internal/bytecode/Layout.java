package org.wabah.model.internal.bytecode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wabah.algebra.internal.Op;
import org.wabah.algebra.internal.Program;
import org.wabah.algebra.internal.Program.Step;
import org.wabah.base.internal.Work;

/**
 * Decides where each step of a program is computed and kept. A step with one user is written into
 * that user's expression. The others are statements, which are packed into methods; a statement's
 * value lives in a local variable and, if another method needs it, in a cell of the memory array.
 */
final class Layout {
  /** HotSpot never compiles a method of more than 8000 bytes. */
  private static final int METHOD_BYTES = 7900;

  private static final int EXPRESSION_BYTES = 400;

  /** A class file has room for some 32,000 numbers; a program with many keeps them in memory. */
  private static final int MOST_LITERALS = 4000;

  private static final int NONE = -1;

  final List<Step> steps;
  final List<List<Integer>> bindMethods = new ArrayList<>();
  final List<List<Integer>> runMethods = new ArrayList<>();

  private final int[] outputs;
  private final int[] firstOutput;
  private final int[] nextOutput;
  private final boolean[] varies;
  private final boolean[] statement;
  private final int[] bytes;
  private final int[] method;
  private final int[] cell;
  private final int accessBytes;
  private int methodCount;
  private int cellCount;

  Layout(Program program) {
    steps = program.steps();
    outputs = program.outputs();
    varies = program.varying();
    statement = new boolean[steps.size()];
    bytes = new int[steps.size()];
    method = unset(steps.size());
    cell = unset(steps.size());
    firstOutput = unset(steps.size());
    nextOutput = new int[outputs.length];
    for (int k = outputs.length - 1; k >= 0; k--) {
      nextOutput[k] = firstOutput[outputs[k]];
      firstOutput[outputs[k]] = k;
    }
    int largestIndex = steps.stream().mapToInt(Step::a).max().orElse(0);
    accessBytes = Math.max(largestIndex + steps.size(), outputs.length) > Short.MAX_VALUE ? 12 : 5;
    findStatements();
    pack(false, bindMethods);
    pack(true, runMethods);
    assignCells();
  }

  private static int[] unset(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }

  private static int[] operands(Step step) {
    return Arrays.copyOf(new int[] {step.a(), step.b()}, step.op().arity());
  }

  private void findStatements() {
    int[] uses = new int[steps.size()];
    for (int i = 0; i < steps.size(); i++) {
      for (int operand : operands(steps.get(i))) {
        uses[operand] += varies[i] == varies[operand] ? 1 : 2;
      }
    }
    for (int i = 0; i < steps.size(); i++) {
      Op op = steps.get(i).op();
      bytes[i] = op.arity() == 0 ? accessBytes : Emitter.bytes(op);
      for (int operand : operands(steps.get(i))) {
        bytes[i] += statement[operand] ? accessBytes : bytes[operand];
      }
      boolean computed = op.arity() > 0 || op == Op.PARAMETER;
      statement[i] = computed && (uses[i] > 1 || isOutput(i) || bytes[i] > EXPRESSION_BYTES);
    }
  }

  /** An entry i >= 0 of a method is the statement for step i; an entry ~k writes output k. */
  private void pack(boolean running, List<List<Integer>> methods) {
    Work.checkInterrupted();
    int room = 0;
    for (int entry : entries(running)) {
      int size = entry < 0 ? 2 * accessBytes + 1 : bytes[entry] + accessBytes + 8;
      if (size > room) {
        methods.add(new ArrayList<>());
        methodCount++;
        room = METHOD_BYTES;
      }
      room -= size;
      methods.get(methods.size() - 1).add(entry);
      if (entry >= 0) {
        method[entry] = methodCount;
      }
      keepOperands(entry < 0 ? new int[] {outputs[~entry]} : operands(steps.get(entry)));
    }
  }

  private List<Integer> entries(boolean running) {
    List<Integer> entries = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      if (statement[i] && varies[i] == running) {
        entries.add(i);
      }
      for (int k = firstOutput[i]; running && k != NONE; k = nextOutput[k]) {
        entries.add(~k);
      }
    }
    return entries;
  }

  /** Gives a cell to each statement of an earlier method that these expressions use. */
  private void keepOperands(int[] operands) {
    for (int operand : operands) {
      if (!statement[operand]) {
        keepOperands(operands(steps.get(operand)));
      } else if (method[operand] != methodCount && cell[operand] == NONE) {
        cell[operand] = cellCount++;
      }
    }
  }

  private void assignCells() {
    int literals = 0;
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).op() == Op.CONSTANT && ++literals > MOST_LITERALS) {
        cell[i] = cellCount++;
      }
    }
  }

  private boolean isOutput(int step) {
    return firstOutput[step] != NONE;
  }

  /** The step that gives an output. */
  int output(int index) {
    return outputs[index];
  }

  boolean hasCell(int step) {
    return cell[step] != NONE;
  }

  int cell(int step) {
    return cell[step];
  }

  /** The memory array before any call. */
  double[] memory() {
    double[] memory = new double[cellCount];
    for (int i = 0; i < steps.size(); i++) {
      if (hasCell(i)) {
        memory[cell[i]] = steps.get(i).constant();
      }
    }
    return memory;
  }
}
