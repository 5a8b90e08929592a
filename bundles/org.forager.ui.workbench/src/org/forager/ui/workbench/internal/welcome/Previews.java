package org.forager.ui.workbench.internal.welcome;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.forager.core.ForagerException;
import org.forager.core.Workers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.dsl.ModelReader;
import org.forager.engine.Engine;

/** Solves the examples for their cards, one after another, while the gallery can be seen. */
final class Previews {
  private static final long LIMIT_NANOS = 5_000_000_000L;
  private static final String KIND = "simulate";

  /** In reading order: cards ask as they are painted, which may be from the last to the first. */
  private final Queue<Card> waiting = new PriorityQueue<>(Comparator.comparingInt(Card::order));

  private final Path scratch;
  private boolean working;

  /** Examples are copied to {@code scratch}, where they find their data files. */
  Previews(Path scratch) {
    this.scratch = scratch;
  }

  void request(Card card) {
    waiting.add(card);
    card.getDisplay().asyncExec(this::resume);
  }

  void resume() {
    Card card = waiting.peek();
    if (working || card == null || card.isDisposed() || !card.isVisible()) {
      return;
    }
    waiting.remove();
    working = true;
    CompletableFuture.supplyAsync(() -> chart(card.example()), work -> Workers.thread(work).start())
        .whenCompleteAsync(
            (chart, failure) -> {
              working = false;
              if (chart != null && !card.isDisposed()) {
                chart.ifPresent(card::setChart);
              }
              resume();
            },
            card.getDisplay()::asyncExec);
  }

  /** An example that fails or is slow goes without a picture; opening it tells why. */
  private Optional<Chart> chart(Example example) {
    try {
      Path file = example.place(scratch);
      example.copy(scratch, file);
      Model model = Engine.compile(ModelReader.read(file).orThrow());
      Map<String, String> options =
          model.system().analyses().stream()
              .filter(saved -> saved.kind().equals(KIND))
              .findFirst()
              .map(saved -> Analyses.texts(saved, model))
              .orElse(Map.of());
      long start = System.nanoTime();
      Monitor impatient =
          new Monitor() {
            @Override
            public boolean cancelled() {
              return System.nanoTime() - start > LIMIT_NANOS;
            }
          };
      return Analyses.run(
              KIND, model, options, file.resolveSibling(""), Context.standard().with(impatient))
          .charts()
          .stream()
          .findFirst();
    } catch (IOException | ForagerException | CancellationException e) {
      return Optional.empty();
    }
  }
}
