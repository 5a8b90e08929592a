package org.forager.dsl.checks;

import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.plugin.Extensions;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.core.system.Term;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Definition.Origin;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.syntax.MessageList;

/** Warns of what can have no effect, and runs the checks of plug-ins. */
public final class UseChecks {
  private UseChecks() {}

  public static void run(EquationSystem system, NameTable names, MessageList report) {
    for (DeclaredName entry : names.declared()) {
      if (entry.is(Kind.PARAMETER) && entry.origin() == Origin.MODEL && !entry.isUsed()) {
        report.warning(
            "unused-parameter",
            "No formula uses the parameter '" + entry.name() + "'. Use it, or remove it.",
            entry.place());
      }
    }
    for (Declaration declaration : system.declarations()) {
      if (declaration instanceof Declaration.Consumer consumer) {
        consumer(system, consumer, report);
      }
    }
    for (String name : Extensions.CHECKS.names()) {
      try {
        Extensions.CHECKS
            .call(name, check -> List.copyOf(check.check(system)))
            .forEach(report::add);
      } catch (ForagerException failure) {
        failure
            .messages()
            .forEach(
                message -> report.warning(message.code(), message.text(), system.symbol().place()));
      }
    }
  }

  private static void consumer(
      EquationSystem system, Declaration.Consumer consumer, MessageList report) {
    if (consumer.fixed()) {
      for (List<Term> terms : List.of(consumer.grows(), consumer.loses(), consumer.immigrates())) {
        for (Term term : terms) {
          report.warning(
              "no-effect",
              "'"
                  + consumer.name()
                  + "' is fixed, so this line has no effect. For a density that changes, write 'starts' instead of 'fixed'.",
              term.place());
        }
      }
    } else if (consumer.name().equals(consumer.population().name())
        && system.events().stream()
            .flatMap(event -> event.assignments().stream())
            .noneMatch(set -> set.target().name().equals(consumer.name()))
        && system.equations().flows().stream()
            .noneMatch(
                flow ->
                    flow.kind() != Flow.Kind.MOVEMENT
                        && flow.to() != null
                        && flow.to().name().equals(consumer.name()))) {
      report.warning(
          "never-grows",
          "'"
              + consumer.name()
              + "' can never grow. Give a feeding line an 'efficiency', add 'grows', or make it 'fixed'.",
          consumer.symbol().place());
    }
  }
}
