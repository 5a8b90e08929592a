package org.forager.ui.tests;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.analysis.ResultAction;

/** A plug-in's analysis and button. It can be made to wait, and it reports what it was given. */
public final class Probe implements Analysis, ResultAction {
  static final AtomicBoolean HELD = new AtomicBoolean();
  static final AtomicInteger CANCELLED = new AtomicInteger();

  @Override
  public String description() {
    return "Reports its options.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of("x", Option.Type.SPAN, Option.Refers.SETTABLE, "Across.").mandatory(),
        Option.of("points", Option.Type.INTEGER, "How many.").orElse("3"),
        Option.choice("pick", "What a click does.", "values", "points"),
        Option.of("from", Option.Type.NUMBERS, "Clicked points."));
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    if (Display.getCurrent() != null) {
      throw new IllegalStateException("An analysis ran on the UI thread.");
    }
    if (HELD.get() && context.monitor().wantsPreviews()) {
      context
          .monitor()
          .preview(Result.builder().verdict("Coarse at r = " + model.value("r")).build());
    }
    while (HELD.get()) {
      if (context.monitor().cancelled()) {
        CANCELLED.incrementAndGet();
        throw new CancellationException();
      }
      java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
    }
    Span x = arguments.span("x");
    return Result.builder()
        .verdict("r = " + model.value("r") + " at " + arguments.integer("points") + " points")
        .chart(
            new Chart(
                "",
                Axis.of(x.name(), "").between(x.low(), x.high()),
                Axis.of("K", "").between(0, 100),
                List.of(),
                arguments.text("pick").equals("values")
                    ? new Chart.SetValues(x.name(), "K")
                    : new Chart.AddPoint("from")))
        .build();
  }

  @Override
  public void run(LiveResult result, Shell shell) {
    result.owner().setValues(Map.of("r", 2 * result.owner().model().value("r")));
  }
}
