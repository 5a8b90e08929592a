package org.forager.export.scripts;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.model.RunNote;

/** What an export learns of a model by running it. */
final class TrialRun {
  /** A trial is given up after this long; the script then finds out for itself, and stops. */
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  private TrialRun() {}

  /** As far as the model's first saved time course goes, or 100. */
  static double until(Model model) {
    return model.system().analyses().stream()
        .filter(analysis -> analysis.kind().equals("simulate"))
        .map(analysis -> analysis.options().get("until"))
        .filter(Objects::nonNull)
        .flatMapToDouble(value -> Numbers.parse(value.text(model::evaluate)).stream())
        .findFirst()
        .orElse(100);
  }

  /** The place of a comparison along which the solution slides, if there is one. */
  static Optional<Place> sliding(Model model) {
    long began = System.nanoTime();
    Run run =
        Run.at(new double[] {until(model)}, List.of())
            .with(Accuracy.DEFAULT, () -> System.nanoTime() - began > PATIENCE_NANOS);
    String file = model.system().symbol().place().file();
    try {
      return model.simulate(run, (t, values) -> {}).remarks().stream()
          .flatMap(
              note ->
                  note instanceof RunNote.Sliding slide
                      ? Stream.of(new Place(file, slide.line(), 1, 0, 0))
                      : Stream.empty())
          .findFirst();
    } catch (CancellationException tooLong) {
      return Optional.empty();
    }
  }
}
