package org.forager.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;

/** What the options ask to have estimated, and from what. */
record FitProblem(List<EstimatedValue> unknowns, FitObjective objective) {
  static FitProblem of(Model model, Arguments arguments, FitRemarks remarks, Context context) {
    Observations data = ObservationReader.read(model, arguments, remarks, context);
    Treatments treatments = new Treatments(model, data, arguments);
    List<EstimatedValue> unknowns = EstimatedValue.all(model, arguments, treatments, remarks);
    for (EstimatedValue unknown : unknowns) {
      String name = unknown.target();
      if (data.conditions().contains(name) || data.conditions().contains(Rewriting.family(name))) {
        throw ForagerException.usage(
            "'" + name + "' is set by the data as a condition, so it cannot be estimated too.");
      }
    }
    treatments.tell(unknowns, arguments.flag("ahead"), remarks);
    ExperimentSolver solver =
        new ExperimentSolver(model, FitOptions.kind(arguments), data, treatments, unknowns);
    String family = arguments.text("error");
    ErrorModel error =
        family.endsWith("normal")
            ? NormalError.of(data, arguments)
            : CountError.of(CountError.Family.valueOf(family.toUpperCase(Locale.ROOT)), data);
    FitProblem problem =
        new FitProblem(unknowns, new FitObjective(data, solver, error, context.part()));
    return family.equals("binomial")
            && error instanceof CountError counts
            && problem.predictsChance(arguments.text("predicts"))
        ? new FitProblem(unknowns, problem.objective.with(counts.predictingChance()))
        : problem;
  }

  /** Unless the user says, a model that starts with no value above 1 is taken to give a chance. */
  private boolean predictsChance(String said) {
    if (!said.equals("auto")) {
      return said.equals("chance");
    }
    double[] predicted = objective.predicted(guess());
    return predicted != null && Arrays.stream(predicted).allMatch(value -> value <= 1);
  }

  double[] guess() {
    return unknowns.stream().mapToDouble(EstimatedValue::guess).toArray();
  }

  /** As in "42 values of hare and lynx in 2 experiments". */
  String description() {
    Observations data = objective.data();
    return Words.count(data.size(), "value", "values")
        + " of "
        + Words.list(data.columns())
        + (data.experiments().size() > 1 ? " in " + data.experiments().size() + " experiments" : "")
        + (objective.solver().kind() == ExperimentSolver.Kind.STEPS
            ? " (each predicted one step ahead)"
            : "");
  }

  /** A sentence on how a binomial model was understood, or an empty string. */
  String reading() {
    return objective.error() instanceof CountError error
            && error.family() == CountError.Family.BINOMIAL
        ? " The model's "
            + Words.list(objective.data().columns())
            + " is taken as the "
            + (error.chance() ? "chance in each trial" : "expected count")
            + " (option 'predicts')."
        : "";
  }
}
