package org.wabah.model.internal;

import java.util.HashMap;
import java.util.Map;
import org.wabah.algebra.Expression;
import org.wabah.algebra.internal.Graph;

/** A model's names and rates as nodes of one {@link Graph}. Not thread-safe. */
public final class Terms {
  private final Dynamics dynamics;
  private final Graph graph = new Graph();
  private final Map<String, Integer> defined = new HashMap<>();

  Terms(Dynamics dynamics) {
    this.dynamics = dynamics;
    dynamics.definitions().forEach((name, formula) -> defined.put(name, node(formula)));
  }

  /** The graph, to add derivatives to and cut programs from. */
  public Graph graph() {
    return graph;
  }

  /** The node for a formula in the model's names. */
  public int node(Expression formula) {
    return graph.of(formula, this::node);
  }

  /** The node for one of the model's names. */
  public int node(String name) {
    if (dynamics.isCompartment(name)) {
      return graph.state(dynamics.index(name));
    } else if (dynamics.isParameter(name)) {
      return graph.parameter(dynamics.index(name));
    }
    return dynamics.isTime(name) ? graph.time() : defined.get(name);
  }

  /** The node for each compartment's rate of change. */
  public int[] rates() {
    return dynamics.structure().rates.values().stream().mapToInt(this::node).toArray();
  }
}
