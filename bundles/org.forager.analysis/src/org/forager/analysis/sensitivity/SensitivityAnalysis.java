package org.forager.analysis.sensitivity;

import java.util.List;
import org.forager.analysis.display.ShownColumns;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Result;

/** Which parameters a result depends on. */
public final class SensitivityAnalysis implements Analysis {
  @Override
  public String description() {
    return "Shows which parameters a result depends on, near their values or over their ranges.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
            "show",
            Option.Type.NAME,
            Option.Refers.COLUMN,
            "The variable or formula that responds; by default the first."),
        Option.of("until", Option.Type.NUMBER, "The end of each run.").orElse("100"),
        Option.choice(
            "method",
            "Derivatives at the current values, or shares of variance over ranges.",
            "local",
            "sobol"),
        Option.choice(
            "measure", "What is taken from each run.", Response.FINAL, "mean", "min", "max"),
        Option.of(
            "parameters",
            Option.Type.NAMES,
            Option.Refers.SETTABLE,
            "The parameters and starting values to vary; by default those that are no formula of others."),
        Option.of(
            "ranges",
            Option.Type.TEXT,
            "For sobol, ranges in place of the declared ones: a=0..1,b=2..5."),
        Option.of("samples", Option.Type.INTEGER, "For sobol, the base samples; best a power of 2.")
            .orElse("1024"),
        Option.of("seed", Option.Type.INTEGER, "For sobol, the seed of the sampling.").orElse("1"));
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    Response response =
        new Response(
            ShownColumns.column(model, arguments.text("show")),
            ShownColumns.until(model, arguments),
            arguments.text("measure"));
    List<String> asked = arguments.names("parameters");
    if (arguments.text("method").equals("local")) {
      if (arguments.has("ranges")) {
        throw ForagerException.usage("The option 'ranges' belongs to the method sobol.");
      }
      return LocalSensitivity.run(model, response, asked, context);
    }
    Factors factors = new Factors(model);
    return new SobolSensitivity(model, response, factors.ranges(asked, arguments.text("ranges")))
        .run(arguments.integer("samples", 16, 1 << 18), arguments.integer("seed"), context)
        .notes(factors.notes())
        .build();
  }
}
