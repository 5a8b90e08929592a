package org.forager.dsl.checks;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Constants;
import org.forager.core.system.Limits;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.NumberLiteral;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;

/**
 * Checks that the cells of an axis suit what diffuses and drifts along it, where those rates are
 * constant.
 *
 * @param cells the number of cells, as it is written
 */
public record GridCheck(
    String name,
    List<Binding> indices,
    String axis,
    Expr diffusion,
    Expr drift,
    boolean discrete,
    Place line,
    Expression cells,
    MessageList report) {
  /** Above this drift times width over diffusion, central differences would oscillate. */
  private static final double MOST_PECLET = 2;

  public void run(Constants constants) {
    int count = constants.members(axis).length;
    double width = constants.value(Objects.requireNonNull(constants.set(axis).grid()).width());
    double peclet = 0;
    double leaving = 0;
    List<Binding> used =
        indices.stream()
            .filter(
                own ->
                    Exprs.contains(
                        Exprs.sum(diffusion, drift), new Expr.Index(own.index())::equals))
            .toList();
    for (Map<String, Integer> at : constants.combinations(used, Map.of())) {
      double mixing = constants.value(diffusion, at) / width;
      double speed = Math.abs(constants.value(drift, at));
      if (mixing < 0) {
        report.error(
            "bad-axis",
            "'"
                + name
                + "' has a diffusivity of "
                + Numbers.rounded(mixing * width, 6)
                + ", but it cannot be negative.",
            line);
        return;
      }
      peclet = mixing > 0 && speed / mixing > peclet ? speed / mixing : peclet;
      leaving = Math.max(leaving, Math.max(2 * mixing, speed) / width);
    }
    if (peclet > MOST_PECLET * (1 + 1e-9)) {
      double needed = Math.ceil(count * peclet / MOST_PECLET - 1e-6);
      report.add(
          withCells(
              needed,
              Message.warning(
                  "coarse-grid",
                  "The cells of '"
                      + axis
                      + "' are too wide for the drift of '"
                      + name
                      + "', which they would spread "
                      + Numbers.rounded(peclet / MOST_PECLET, 3)
                      + " times as fast as it diffuses. Give the axis at least "
                      + Numbers.exact(needed)
                      + " cells.",
                  line)));
    }
    if (discrete && leaving > 1 + 1e-9) {
      report.add(
          withCells(
              Math.floor(count / leaving),
              Message.error(
                  "bad-axis",
                  "In one step "
                      + Numbers.rounded(leaving, 3)
                      + " times the '"
                      + name
                      + "' in a cell would leave it. Give '"
                      + axis
                      + "' fewer cells, or let it reach further with a kernel: moves to y in "
                      + axis
                      + " at ...",
                  line)));
    }
  }

  private Message withCells(double number, Message message) {
    String text = Numbers.exact(number);
    return cells instanceof NumberLiteral && number >= 2 && number <= Limits.SET_SIZE
        ? message.withFix(
            new Message.Fix("Change to " + text + " cells", SourceText.place(cells), text))
        : message;
  }
}
