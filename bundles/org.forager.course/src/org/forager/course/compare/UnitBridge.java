package org.forager.course.compare;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.expr.Expr;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;

/** Converts between two models' units by asking the language, so that declared units count too. */
final class UnitBridge {
  private static final String PROBE = "one of mine in the unit of the reference";

  private final List<Reading> models;
  private final Map<List<String>, Double> known = new HashMap<>();

  UnitBridge(Reading mine, Reading reference) {
    models = List.of(mine, reference);
  }

  /** How many of the reference's make one of mine: 1 if either has no unit, NaN if none do. */
  double factor(String mine, String reference) {
    if (mine.isEmpty() || reference.isEmpty() || mine.equals(reference)) {
      return 1;
    }
    return known.computeIfAbsent(List.of(mine, reference), key -> convert(mine, reference));
  }

  private double convert(String mine, String reference) {
    String line = "\nparameter `" + PROBE + "` = 0 [" + reference + "] + 1 [" + mine + "]\n";
    for (Reading model : models) {
      Path file = Path.of(model.orThrow().symbol().place().file());
      EquationSystem probed = ModelReader.read(model.text() + line, file).system();
      if (probed != null) {
        return new Constants(probed).value(new Expr.Ref(PROBE));
      }
    }
    return Double.NaN;
  }
}
