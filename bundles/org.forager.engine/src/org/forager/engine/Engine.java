package org.forager.engine;

import org.forager.core.model.Model;
import org.forager.core.system.EquationSystem;
import org.forager.engine.model.CompiledModel;

/** Compiles equation systems. */
public final class Engine {
  private Engine() {}

  /**
   * The model with its parameters as written. Bytecode for its rates, its Jacobian and its columns
   * is made when each is first needed.
   *
   * @throws ForagerException if a subscript leaves its set, or the model is beyond a limit
   */
  public static Model compile(EquationSystem system) {
    return CompiledModel.of(system);
  }
}
