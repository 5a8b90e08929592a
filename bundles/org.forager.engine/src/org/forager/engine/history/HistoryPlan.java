package org.forager.engine.history;

import java.util.List;
import java.util.function.Function;
import org.forager.core.Place;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;
import org.forager.engine.graph.FormulaNode;
import org.jspecify.annotations.Nullable;

/**
 * All that depends on a model's past: its delays and its patches, with sets written out. Compiled
 * formulas read a vector {@code x} that holds the coordinates and then one slot for each such
 * value.
 *
 * @param coordinates how many entries at the start of {@code x} are coordinates
 * @param width the length of {@code x}
 * @param lags a delay comes after those that its value and its lag use
 */
public record HistoryPlan(
    EquationSystem system,
    int coordinates,
    int width,
    List<Lag> lags,
    List<Patchy> patches,
    Function<List<FormulaNode>, CompiledFormulas> compiler) {

  /**
   * {@code x[slot]} is what {@code value} was {@code lag} ago; see {@link
   * org.forager.core.expr.Expr.Delay}.
   */
  public record Lag(
      int slot,
      FormulaNode value,
      FormulaNode lag,
      @Nullable FormulaNode before,
      boolean averaged,
      Place place) {}

  /**
   * A resource in patches.
   *
   * @param mean the slot of the mean over patches
   * @param density the slot from which {@code renews} reads one patch's density
   * @param start a formula of parameters; NaN where the patches start in their steady distribution
   */
  public record Patchy(
      Symbol symbol,
      int mean,
      int density,
      FormulaNode renews,
      Place renewsPlace,
      FormulaNode start,
      List<Access> accessible,
      List<Cut> visits) {}

  /** {@code x[slot]} is the mean over patches of max(0, density - threshold). */
  public record Access(int slot, FormulaNode threshold) {}

  /** Each patch is visited at {@code rate}, which may read any slot, and cut to the threshold. */
  public record Cut(FormulaNode threshold, FormulaNode rate, Place place) {}

  /** Formulas that are evaluated together. Bytecode is made when they are first used. */
  public CompiledFormulas compile(List<FormulaNode> formulas) {
    return compiler.apply(formulas);
  }
}
