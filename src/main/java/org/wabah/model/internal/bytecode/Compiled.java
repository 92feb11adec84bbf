package org.wabah.model.internal.bytecode;

import java.lang.invoke.MethodHandles;
import org.wabah.algebra.internal.Program;

/** A program as bytecode, which gives the interpreter's results bit for bit. Thread-safe. */
public final class Compiled {
  private final Code code;
  private final double[] memory;

  private Compiled(Code code, double[] memory) {
    this.code = code;
    this.memory = memory;
  }

  /** Compiles a program to a hidden class, which is unloaded when no longer used. */
  public static Compiled of(Program program) {
    Layout layout = new Layout(program);
    try {
      Class<?> type =
          MethodHandles.lookup().defineHiddenClass(Emitter.classFile(layout), true).lookupClass();
      return new Compiled((Code) type.getDeclaredConstructor().newInstance(), layout.memory());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("generated code did not load", e);
    }
  }

  /** A new evaluator, for one thread. */
  public Evaluator evaluator() {
    return new Evaluator(code, memory.clone());
  }
}
