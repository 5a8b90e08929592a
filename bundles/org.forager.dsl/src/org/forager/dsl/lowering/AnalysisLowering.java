package org.forager.dsl.lowering;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.FigureOptions;
import org.forager.core.analysis.Option;
import org.forager.core.expr.Expr;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.SavedAnalysis;
import org.forager.core.system.Scenario;
import org.forager.core.units.Unit;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.crm.AnalysisDecl;
import org.forager.dsl.crm.Change;
import org.forager.dsl.crm.ChangesValue;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.ListLiteral;
import org.forager.dsl.crm.NumberLiteral;
import org.forager.dsl.crm.OptionValue;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.crm.SpanValue;
import org.forager.dsl.crm.TextLiteral;
import org.forager.dsl.names.DeclaredName;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.names.StatementResolver;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;
import org.jspecify.annotations.Nullable;

/**
 * Lowers saved analyses, reading each value as the analysis's own declaration of that option says.
 */
final class AnalysisLowering {
  private static final SavedAnalysis.Value BROKEN = new SavedAnalysis.Word("");

  private final LoweringContext context;
  private final NameTable names;
  private final MessageList report;
  private final StatementResolver resolver;
  private final FormulaLowering formulas;

  AnalysisLowering(LoweringContext context, StatementResolver resolver, FormulaLowering formulas) {
    this.context = context;
    this.names = context.names();
    this.report = context.report();
    this.resolver = resolver;
    this.formulas = formulas;
  }

  SavedAnalysis lower(DeclaredName entry, AnalysisDecl node) {
    String kind = Objects.requireNonNullElse(node.getKind(), "");
    Map<String, Option> declared = declaredOptions(kind, node);
    Map<String, SavedAnalysis.Value> values = new LinkedHashMap<>();
    for (OptionValue given : node.getOptions()) {
      if (given.getName() == null || given.getValue() == null) {
        continue;
      }
      String name = given.getName();
      Option option = declared == null ? null : declared.get(name);
      if (declared != null && option == null) {
        report.unknown(
            "unknown-option",
            "'" + kind + "' has no option '" + name + "'.",
            name,
            SourceText.name(given, 0, name),
            declared.keySet());
      }
      SavedAnalysis.Value value =
          option == null ? undeclared(given.getValue()) : value(given.getValue(), option);
      if (values.put(name, value) != null) {
        report.error("duplicate", "The option '" + name + "' is already given.", given);
      } else if (option != null) {
        check(option, value, given);
      }
    }
    for (Option option : declared == null ? List.<Option>of() : declared.values()) {
      if (option.required() && !values.containsKey(option.name())) {
        report.error(
            "missing-option",
            "'" + kind + "' needs the option '" + option.name() + "'. " + option.description(),
            SourceText.name(node, 3, kind));
      }
    }
    return new SavedAnalysis(formulas.quantities().symbol(entry), kind, values);
  }

  /** Null if the analysis is not at hand. */
  private @Nullable Map<String, Option> declaredOptions(String kind, AnalysisDecl node) {
    Place place = SourceText.name(node, 3, kind);
    try {
      List<String> kinds = Analyses.kinds();
      if (kinds.contains(kind)) {
        Map<String, Option> options = new LinkedHashMap<>();
        Extensions.ANALYSES
            .call(kind, analysis -> Analyses.options(kind))
            .forEach(option -> options.putIfAbsent(option.name(), option));
        return options;
      }
      // A program that uses only the language has no analyses to check against.
      if (!kinds.isEmpty()) {
        report.unknown(
            "unknown-analysis",
            "There is no analysis '" + kind + "'. If it comes from a plug-in, install that.",
            kind,
            place,
            kinds);
      }
    } catch (ForagerException failure) {
      report.warning("plugin-failed", failure.messages().getFirst().text(), place);
    }
    return null;
  }

  private SavedAnalysis.Value value(Expression written, Option option) {
    return switch (option.type()) {
      case NUMBER, INTEGER -> number(written, option);
      case NUMBERS -> items(written, item -> number(item, option));
      case NAMES -> items(written, item -> word(item, option));
      case SPAN -> span(written, option);
      case SETTINGS -> settings(written, option);
      case TEXT ->
          written instanceof TextLiteral || written instanceof Reference
              ? word(written, option)
              : undeclared(written);
      case FLAG, CHOICE, NAME, FILE -> word(written, option);
    };
  }

  /** Reads a value by its form alone. */
  private SavedAnalysis.Value undeclared(Expression written) {
    Option any = Option.of("", Option.Type.TEXT, "");
    return switch (written) {
      case ListLiteral list -> items(list, this::undeclared);
      case SpanValue span -> span(span, any);
      case ChangesValue changes -> settings(changes, any);
      case TextLiteral text -> word(text, any);
      case Reference reference -> word(reference, any);
      default -> number(written, any);
    };
  }

  private static SavedAnalysis.Value items(
      Expression written, Function<Expression, SavedAnalysis.Value> each) {
    List<Expression> items =
        written instanceof ListLiteral list ? list.getItems() : List.of(written);
    return new SavedAnalysis.Items(items.stream().map(each).toList());
  }

  /** A number with a unit of time is taken to the model's. */
  private SavedAnalysis.Value number(Expression written, Option option) {
    if (written instanceof TextLiteral
        || written instanceof SpanValue
        || written instanceof ChangesValue
        || written instanceof ListLiteral) {
      return wrong(option, "a number", written);
    }
    resolver.formula(written);
    UnitValue value = formulas.operand(written, FormulaContext.TOP.constant("An option"), null);
    Unit unit = value.measure().unit();
    if (unit.isTime()) {
      return new SavedAnalysis.Formula(
          context
              .converter()
              .convertTimed(
                  value, InferredUnit.PURE, 1, FormulaContext.TOP.site(written), "a time must be"));
    }
    return value.measure().isKnown() && !unit.isOne()
        ? wrong(option, "a plain number or a time", written)
        : new SavedAnalysis.Formula(value.expr());
  }

  private SavedAnalysis.Value word(Expression written, Option option) {
    if (written instanceof TextLiteral text) {
      return new SavedAnalysis.Word(String.valueOf(text.getText()));
    }
    if (option.type() == Option.Type.FILE) {
      return wrong(option, "a file in quotes", written);
    }
    if (written instanceof NumberLiteral number && option.refers() == Option.Refers.NOTHING) {
      return new SavedAnalysis.Word(String.valueOf(number.getText()));
    }
    if (written instanceof Reference reference && reference.getName() != null) {
      return new SavedAnalysis.Word(name(reference, option.refers()));
    }
    return wrong(option, option.type() == Option.Type.FLAG ? "true or false" : "a name", written);
  }

  private SavedAnalysis.Value span(Expression written, Option option) {
    if (!(written instanceof SpanValue span
        && span.getSubject() instanceof Reference subject
        && subject.getName() != null)) {
      return wrong(option, "a name and a range, such as K in 0 .. 10", written);
    }
    String name = name(subject, option.refers());
    return new SavedAnalysis.Span(
        name, valueOf(subject, span.getLow()), valueOf(subject, span.getHigh()));
  }

  private SavedAnalysis.Value settings(Expression written, Option option) {
    if (!(written instanceof ChangesValue changes)) {
      return wrong(option, "values in braces, such as { r = 2  K = 10 }", written);
    }
    List<SavedAnalysis.Value> settings = new ArrayList<>();
    for (Change change : changes.getChanges()) {
      if (change.getTarget() != null && change.getTarget().getName() != null) {
        settings.add(
            new SavedAnalysis.Setting(
                name(change.getTarget(), option.refers()),
                valueOf(change.getTarget(), change.getValue())));
      }
    }
    return new SavedAnalysis.Items(settings);
  }

  /** A value for a name, in the unit of that name's declaration. */
  private Expr valueOf(Reference subject, @Nullable Expression written) {
    DeclaredName entry = names.of(subject);
    FormulaContext frame = FormulaContext.TOP.constant("An option");
    resolver.formula(written);
    return entry == null || entry.is(Kind.BUILT_IN, Kind.MEMBER)
        ? formulas.in(written, frame, InferredUnit.UNCHECKED, "")
        : formulas.in(
            written, frame, formulas.quantities().measure(entry), "'" + entry.name() + "' is");
  }

  /** The name as the command line writes it, checked to be the sort of thing that is wanted. */
  private String name(Reference reference, Option.Refers refers) {
    String name = reference.getName();
    Map<String, DeclaredName> values = names.space(NameTable.Space.VALUE);
    String literal =
        name
            + (reference.getMember() == null ? "" : "." + reference.getMember())
            + (reference.getSubscripts().isEmpty()
                ? ""
                : reference.getSubscripts().stream()
                    .map(SourceText::quote)
                    .collect(Collectors.joining(",", "[", "]")));
    if (refers == Option.Refers.SCENARIO) {
      return scenario(reference, literal);
    }
    if (reference.getMember() != null && isConsumerColumn(reference, refers)) {
      return literal;
    }
    if (refers == Option.Refers.NOTHING && !values.containsKey(name)) {
      return literal;
    }
    resolver.subject(reference);
    DeclaredName entry = names.of(reference);
    if (entry == null) {
      return literal;
    }
    if (refers == Option.Refers.COLUMN) {
      entry.markUsed();
    }
    String refusal =
        switch (refers) {
          case SETTABLE -> EventLowering.refusal(entry, false);
          case CONSUMER ->
              entry.is(Kind.CONSUMER, Kind.STAGE)
                  ? ""
                  : "A consumer is needed here, and '"
                      + name
                      + "' is "
                      + NameTable.article(entry.kind())
                      + ".";
          default -> "";
        };
    if (!refusal.isEmpty()) {
      report.error("bad-option", refusal, reference);
    }
    return reference.getSubscripts().isEmpty() ? entry.name() : element(reference, entry);
  }

  /** Whether it is a column such as {@code growth.C}, which a run derives for each consumer. */
  private boolean isConsumerColumn(Reference reference, Option.Refers refers) {
    String prefix = reference.getName() + ".";
    DeclaredName consumer = names.space(NameTable.Space.VALUE).get(reference.getMember());
    boolean column =
        (prefix.equals(Model.GROWTH) || prefix.equals(Model.LOG_GAIN))
            && consumer != null
            && consumer.is(Kind.CONSUMER)
            && (refers == Option.Refers.COLUMN || refers == Option.Refers.NOTHING);
    if (column) {
      names.mention(SourceText.name(reference, 2, reference.getMember()), consumer);
    }
    return column;
  }

  private String scenario(Reference reference, String name) {
    Map<String, DeclaredName> scenarios = names.space(NameTable.Space.SCENARIO);
    if (!name.equals(Scenario.BASE)) {
      Place place = SourceText.place(reference);
      names.mention(place, scenarios.get(name));
      if (!scenarios.containsKey(name)) {
        report.unknown(
            "unknown-name",
            "There is no scenario '" + name + "'.",
            name,
            place,
            Stream.concat(Stream.of(Scenario.BASE), scenarios.keySet().stream()).toList());
      }
    }
    return name;
  }

  private String element(Reference reference, DeclaredName entry) {
    List<Expr> subscripts =
        formulas.subscripts().ref(reference, entry, FormulaContext.TOP).subscripts();
    try {
      Constants constants = new Constants(formulas.quantities().soFar());
      return report.hasErrors()
          ? entry.name()
          : constants.element(
              formulas.quantities().symbol(entry),
              subscripts.stream().mapToDouble(constants::value).toArray());
    } catch (ForagerException failure) {
      report.error(
          failure.messages().getFirst().code(), failure.messages().getFirst().text(), reference);
      return entry.name();
    }
  }

  /** Holds a value to the rules that the command line would. */
  private void check(Option option, SavedAnalysis.Value value, OptionValue given) {
    if (report.hasErrors()) {
      return;
    }
    try {
      EquationSystem known = formulas.quantities().soFar();
      Arguments arguments =
          new Arguments(
              List.of(option),
              Map.of(option.name(), value.text(new Constants(known)::value)),
              Path.of(""));
      if (FigureOptions.ALL.contains(option)) {
        FigureOptions.check(arguments);
      }
      if (option.type() == Option.Type.SPAN
          && known.structuralParameters().contains(arguments.span(option.name()).name())) {
        report.error(
            "structural-parameter",
            "'"
                + arguments.span(option.name()).name()
                + "' sizes a set, so it cannot be varied along an axis. Give it other values in scenarios.",
            given.getValue());
      }
    } catch (ForagerException failure) {
      report.error("bad-option", failure.messages().getFirst().text(), given.getValue());
    }
  }

  private SavedAnalysis.Value wrong(Option option, String wanted, Expression written) {
    report.error(
        "bad-option",
        "The option "
            + (option.name().isEmpty() ? "" : "'" + option.name() + "' ")
            + "needs "
            + wanted
            + ", not "
            + SourceText.quote(written)
            + ".",
        written);
    return BROKEN;
  }
}
