package org.forager.sbml.ecology;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.dsl.ModelReader;
import org.forager.sbml.ecology.FoodWebReading.Meal;
import org.forager.sbml.ecology.RateTerms.Factors;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.Statements;

/**
 * The resources and consumers that an imported model's equations suggest, and the model rewritten
 * with them.
 */
public final class EcologicalRewrite {
  /** The rates before and after may differ by rounding: this share of their terms' sizes. */
  private static final double ROUNDING = 1e-9;

  /** Each pair of variables is tried at each sample. */
  private static final int MOST_STATES = 300;

  /** A statement of an import, with the indented lines that continue it. */
  private static final String REST = "[^\\n]*+(?:\\n [^\\n]*+)*+";

  private final String text;
  private final Path file;
  private final EquationSystem system;
  private final FoodWebReading web;

  /**
   * Reads the text of an import.
   *
   * @param file where messages place it
   * @param consumers variables that are to be consumers whatever their equations suggest
   * @param resources likewise
   */
  public EcologicalRewrite(String text, Path file, List<String> consumers, List<String> resources) {
    this.text = text;
    this.file = file;
    system = ModelReader.read(text, file).orThrow();
    if (system.discrete()) {
      throw refusal("it goes in steps");
    }
    List<String> states =
        system.all(Declaration.State.class).stream().map(Declaration::name).toList();
    if (states.size() > MOST_STATES) {
      throw refusal("it has more than " + MOST_STATES + " variables");
    }
    for (String name : Stream.concat(consumers.stream(), resources.stream()).toList()) {
      if (!states.contains(name)) {
        throw ForagerException.usage(
            "The imported model has no state '" + name + "'." + Spelling.hint(name, states));
      }
      if (consumers.contains(name) && resources.contains(name)) {
        throw ForagerException.usage("'" + name + "' cannot be both a consumer and a resource.");
      }
    }
    web = new FoodWebReading(system, consumers, resources);
  }

  public boolean hasConsumers() {
    return !web.consumers.isEmpty();
  }

  /** The roles in a sentence. */
  public String proposal() {
    List<String> parts = new ArrayList<>();
    for (String consumer : web.consumers) {
      List<String> foods = mealsOf(consumer).stream().map(Meal::food).distinct().toList();
      parts.add(
          quoted(List.of(consumer))
              + " as a consumer"
              + (foods.isEmpty() ? "" : " of " + quoted(foods)));
    }
    if (!web.resources.isEmpty()) {
      parts.add(
          quoted(web.resources) + (web.resources.size() == 1 ? " as a resource" : " as resources"));
    }
    return "Forager reads "
        + (parts.isEmpty() ? "no variable as a resource or a consumer" : String.join("; ", parts))
        + ".";
  }

  private static String quoted(Collection<String> names) {
    return names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "));
  }

  private List<Meal> mealsOf(String consumer) {
    return web.meals.stream().filter(meal -> meal.eater().equals(consumer)).toList();
  }

  /** The model with those roles. It is refused unless its rates are the same as before. */
  public String text() {
    if (web.consumers.isEmpty() && web.resources.isEmpty()) {
      throw refusal(
          "none of its variables is sure to stay at or above 0. Name them with --consumers and --resources");
    }
    String rewritten = text;
    for (String name : web.states.keySet()) {
      if (web.consumers.contains(name) || web.resources.contains(name)) {
        String written = FormulaText.name(name);
        Matcher old =
            Pattern.compile(
                    "(?m)^state "
                        + Pattern.quote(written)
                        + " (starts "
                        + REST
                        + ")\\n"
                        + Pattern.quote(written)
                        + "' ="
                        + REST)
                .matcher(rewritten);
        if (!old.find()) {
          throw refusal("the state '" + name + "' is not written as an import writes it");
        }
        String lines =
            (web.consumers.contains(name) ? consumerLines(name) : resourceLines(name))
                .stream()
                    .map(line -> "\n" + Statements.wrapped("  " + line))
                    .collect(Collectors.joining());
        rewritten =
            rewritten.substring(0, old.start())
                + (web.consumers.contains(name) ? "consumer " : "resource ")
                + written
                + " {\n  "
                + old.group(1)
                + lines
                + "\n}"
                + rewritten.substring(old.end());
      }
    }
    check(ModelReader.read(rewritten, file).orThrow());
    return rewritten;
  }

  /** The terms that no consumer's feeding line will take over. */
  private List<Factors> uneaten(String name) {
    List<Factors> terms = new ArrayList<>(web.terms(name));
    web.meals.stream()
        .filter(meal -> meal.food().equals(name))
        .forEach(meal -> terms.remove(meal.eaten().negated()));
    return terms;
  }

  private List<String> resourceLines(String name) {
    return uneaten(name).stream().map(term -> "renews " + written(term.expr())).toList();
  }

  private List<String> consumerLines(String name) {
    Factors density = new Factors(false, List.of(new Expr.Ref(name)), List.of());
    List<Factors> terms = uneaten(name);
    List<String> lines = new ArrayList<>();
    for (Meal meal : mealsOf(name)) {
      // A gain is the meal's if the two differ only by a constant factor.
      Optional<Factors> gain =
          terms.stream()
              .filter(
                  term ->
                      !web.isLoss(term)
                          && web.algebra.reads(term.over(meal.eaten()).expr()).isEmpty()
                          && web.samples
                              .values(term.over(meal.eaten()).expr())
                              .allMatch(Double::isFinite))
              .findFirst();
      gain.ifPresent(terms::remove);
      lines.add(
          "eats "
              + FormulaText.name(meal.food())
              + " at "
              + written(meal.eaten().over(density).expr())
              + gain.map(term -> " efficiency " + written(term.over(meal.eaten()).expr()))
                  .orElse(""));
    }
    for (Factors term : terms) {
      lines.add(
          !web.samples.vanishesWith(term.expr(), name)
              ? "immigrates " + written(term.expr())
              : web.isLoss(term)
                  ? "loses " + written(term.negated().over(density).expr())
                  : "grows " + written(term.over(density).expr()));
    }
    return lines;
  }

  private void check(EquationSystem rewritten) {
    StateSamples after = new StateSamples(rewritten);
    for (String name : web.terms.keySet()) {
      double[] gap = new double[StateSamples.COUNT];
      double[] size = new double[StateSamples.COUNT];
      BiConsumer<DoubleStream, Integer> add =
          (stream, sign) -> {
            double[] values = stream.toArray();
            Arrays.setAll(gap, i -> gap[i] + sign * values[i]);
            Arrays.setAll(size, i -> size[i] + Math.abs(values[i]));
          };
      add.accept(
          web.samples.values(Objects.requireNonNull(web.states.get(name)).equation().value()), -1);
      double[] before = gap.clone();
      for (Flow flow : rewritten.equations().flows()) {
        Expr.Ref own = new Expr.Ref(name);
        if (own.equals(flow.to()) != own.equals(flow.from())) {
          add.accept(after.values(flow.rate()), own.equals(flow.to()) ? 1 : -1);
        }
      }
      if (IntStream.range(0, gap.length)
          .anyMatch(i -> Double.isFinite(before[i]) && !(Math.abs(gap[i]) <= ROUNDING * size[i]))) {
        throw refusal("the rate of '" + name + "' would not stay the same");
      }
    }
  }

  private String written(Expr expr) {
    return FormulaText.of(formula(expr));
  }

  private ImportedFormula formula(Expr expr) {
    List<ImportedFormula> parts = Exprs.children(expr).stream().map(this::formula).toList();
    return switch (expr) {
      case Expr.Num num -> new ImportedFormula.Constant(num.value());
      case Expr.Time time -> ImportedFormula.TIME;
      case Expr.Ref ref when parts.isEmpty() -> new ImportedFormula.Name(ref.name());
      case Expr.Apply apply ->
          new ImportedFormula.Apply(apply.op() == Op.NEG ? "neg" : apply.op().symbol(), parts);
      case Expr.Delay delay -> new ImportedFormula.Apply("delay", parts);
      default -> throw refusal("an equation has a part that is more than arithmetic");
    };
  }

  private ForagerException refusal(String reason) {
    return ForagerException.model(
        "not-ecological",
        "This model cannot be rewritten with resources and consumers: " + reason + ".",
        Place.of(file.toString()));
  }
}
