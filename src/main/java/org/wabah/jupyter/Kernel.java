package org.wabah.jupyter;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A running JJava or IJava, reached by reflection so that one jar serves both and needs neither.
 */
final class Kernel {
  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "org.dflib.jjava.jupyter.kernel.BaseKernel",
              "notebookKernel",
              "org.dflib.jjava.jupyter.kernel.display."),
          new Kind(
              "io.github.spencerpark.ijava.IJava",
              "getKernelInstance",
              "io.github.spencerpark.jupyter.kernel.display."));

  private final Object kernel;
  private final Class<?> renderFunction;
  private final Class<?> displayData;

  /** Where a kernel keeps its instance and its display classes. */
  record Kind(String holder, String accessor, String displayPrefix) {}

  private Kernel(Kind kind) throws ReflectiveOperationException {
    kernel = Class.forName(kind.holder()).getMethod(kind.accessor()).invoke(null);
    renderFunction = Class.forName(kind.displayPrefix() + "RenderFunction");
    displayData = Class.forName(kind.displayPrefix() + "DisplayData");
  }

  static Optional<Kernel> find() {
    return KINDS.stream().flatMap(kind -> find(kind).stream()).findFirst();
  }

  static Optional<Kernel> find(Kind kind) {
    try {
      return Optional.of(new Kernel(kind)).filter(found -> found.kernel != null);
    } catch (ReflectiveOperationException | LinkageError absent) {
      return Optional.empty();
    }
  }

  /** One output of a cell, being filled. */
  record Display(Object data) {
    void put(Map<String, String> bundle, Map<String, Object> metadata) {
      bundle.forEach((mime, content) -> call(data, "putData", mime, content));
      metadata.forEach((mime, content) -> call(data, "putMetaData", mime, content));
    }
  }

  /** Has the kernel call the renderer for each value of this type. */
  void register(Class<?> type, BiConsumer<Object, Display> renderer) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(renderer, arguments);
          }
          renderer.accept(arguments[0], new Display(call(arguments[1], "getOutputContainer")));
          return null;
        };
    Object function =
        Proxy.newProxyInstance(
            renderFunction.getClassLoader(), new Class<?>[] {renderFunction}, handler);
    call(call(call(kernel, "getRenderer"), "createRegistration", type), "register", function);
  }

  /** Shows a value as the kernel would show a cell's last expression. */
  void show(Object value) {
    call(kernel, "display", call(call(kernel, "getRenderer"), "render", value));
  }

  /** Shows an output that {@link #update} can replace. */
  void display(String id, Map<String, String> bundle) {
    Object data = data(bundle);
    call(data, "setDisplayId", id);
    call(kernel, "display", data);
  }

  void update(String id, Map<String, String> bundle) {
    call(call(call(kernel, "getIO"), "display"), "updateDisplay", id, data(bundle));
  }

  private Object data(Map<String, String> bundle) {
    try {
      Object data = displayData.getConstructor().newInstance();
      new Display(data).put(bundle, Map.of());
      return data;
    } catch (ReflectiveOperationException e) {
      throw unsupported("DisplayData", e);
    }
  }

  /** Calls the public method of this name that takes the arguments, or else reads the field. */
  private static Object call(Object target, String name, Object... arguments) {
    try {
      for (Method method : target.getClass().getMethods()) {
        if (method.getName().equals(name) && accepts(method, arguments)) {
          return method.invoke(target, arguments);
        }
      }
      return target.getClass().getField(name).get(target);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : unsupported(name, e);
    } catch (ReflectiveOperationException e) {
      throw unsupported(name, e);
    }
  }

  private static boolean accepts(Method method, Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    boolean fits = types.length == arguments.length;
    for (int i = 0; fits && i < types.length; i++) {
      fits = types[i].isInstance(arguments[i]);
    }
    return fits;
  }

  private static IllegalStateException unsupported(String member, ReflectiveOperationException e) {
    Throwable cause = e.getCause() == null ? e : e.getCause();
    return new IllegalStateException(
        "The kernel failed in " + member + " (" + cause + "); use JJava 1.0 or IJava 1.3.", e);
  }
}
