package org.forager.presentation.results;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Option;
import org.forager.core.result.Result;

/** Words for the names that the command line and result files use. */
public final class PlainLabels {
  /** A form starts with the options that are needed or given, and with the first so many. */
  private static final int FIRST_OPTIONS = 3;

  /** Only names that do not explain themselves are here. */
  private static final Map<String, String> OPTIONS =
      pairs(
          """
      along=Along a run; at=At time; atol=Absolute tolerance; axes=Label axes with; bins=Classes
      conditions=Experiments by; data=Data file; error=Errors
      exhaustive=Every point; hold=Also hold; log=Log scale; max=Highest density; orbits=Orbits from
      origin=Starting time; others=Other variables; parameters=Vary; period=Length of a year
      rtol=Relative tolerance; scenarios=Compare scenarios; seed=Random seed; set=Other values
      starts=Starting points; steady=Fit equilibria; step=Output every; time=Time column
      times=At times; x-label=x label; y-label=y label; x-limits=x limits; y-limits=y limits
      chart=Chart number; log-axes=Log axes; width=Width (mm); height=Height (mm)
      against=Compare with; ahead=One step ahead; alone=Grown alone; each=Estimate for each
      from=Begin at; given=Given values; over=Over draws; regimes=Show regimes; sd=Known SD
      threshold=Extinct below; trials=Out of; values=Value column; where=Only rows where
      individuals=Individuals per unit; font-size=Type size (pt); until=Run until; x=Across; y=Up""");

  private static final Map<String, String> FINDINGS =
      pairs(
          """
      agreeing=Starts that agree; aic=AIC; analysed=Points analysed; bestMillis=Best time (ms)
      logLikelihood=Log-likelihood; sse=Sum of squared errors; stable=Stable equilibria
      starts=Starts tried; steps=Steps of the solver; supplyX=Supply across; supplyY=Supply up
      until=End of the run; origin=Starting time; unexplained=Unexplained share
      ess=Effective sample size; rhat=R-hat; seed=Random seed; step=Step between rows""");

  /** These findings are the verdict in a word, for programs. */
  private static final Set<String> IN_THE_VERDICT = Set.of("outcome", "survivors", "scope");

  private PlainLabels() {}

  private static Map<String, String> pairs(String list) {
    return Stream.of(list.split("(;|\n) *"))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));
  }

  /** The label of an option in a form. */
  public static String of(Option option) {
    return OPTIONS.getOrDefault(option.name(), spelledOut(option.name()));
  }

  /** The options of an analysis's form: all but those of its figure. */
  public static List<Option> ofAnalysis(String kind) {
    return Stream.concat(Analyses.get(kind).options().stream(), Analyses.COMMON.stream()).toList();
  }

  /** The options that a form shows at first, the needed ones leading. */
  public static List<Option> first(String kind, Set<String> given) {
    List<Option> own = Analyses.get(kind).options();
    return ofAnalysis(kind).stream()
        .filter(
            option ->
                option.required()
                    || given.contains(option.name())
                    || (own.contains(option) && own.indexOf(option) < FIRST_OPTIONS))
        .sorted(Comparator.comparing(option -> !option.required()))
        .toList();
  }

  /** A result's notes and findings, without its verdict. */
  public static String notes(Result result) {
    StringJoiner text = new StringJoiner("\n\n");
    result.notes().stream()
        .filter(note -> !result.verdict().contains(note))
        .forEach(note -> text.add("• " + note));
    text.add(
        result.summary().entrySet().stream()
            .filter(entry -> !IN_THE_VERDICT.contains(entry.getKey()))
            .map(
                entry ->
                    FINDINGS.getOrDefault(entry.getKey(), spelledOut(entry.getKey()))
                        + ": "
                        + value(entry.getValue()))
            .collect(Collectors.joining("\n")));
    return text.toString().isBlank()
        ? "There is nothing to add to the verdict."
        : text.toString().strip();
  }

  private static String value(Object value) {
    return switch (value) {
      case Double number -> Numbers.rounded(number, 6);
      case Boolean yes -> yes ? "yes" : "no";
      default -> value.toString();
    };
  }

  /** {@code burnIn} and {@code burn-in} give "Burn in". */
  public static String spelledOut(String name) {
    String words =
        Pattern.compile("(?<=\\p{Ll})\\p{Lu}(?=\\p{Ll})")
            .matcher(name)
            .replaceAll(capital -> " " + capital.group().toLowerCase(Locale.ROOT))
            .replace('-', ' ');
    return words.isEmpty()
        ? words
        : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }
}
