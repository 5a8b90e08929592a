package org.forager.presentation.manual;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.forager.core.system.EquationSystem;
import org.forager.dsl.ModelReader;
import org.forager.presentation.equations.Equation;
import org.forager.presentation.equations.EquationGroups;
import org.forager.presentation.manual.ManualSpan.Style;

/** Finds the mathematics in a page, and writes it as LaTeX. */
public final class ManualFormulas {
  /** An example's equations stand under it only while they are few enough to take in. */
  private static final int MOST_EQUATIONS = 8;

  private static final Pattern NAME = Pattern.compile("\\b[A-Za-z]\\w*\\b(?!\\()");
  private static final Path NO_FILE = Path.of("manual.crm");

  private ManualFormulas() {}

  /** A line that is written with signs such as · and Σ, which no code has. */
  static Optional<String> ofSigns(String line) {
    if (!line.matches("[\\w'=+/()^ ·Σ−]*") || !line.contains("=") || !line.matches(".*[·Σ−].*")) {
      return Optional.empty();
    }
    return Optional.of(
        line.replaceAll("[A-Za-z]{2,}", "\\\\mathrm{$0}")
            .replace("·", "\\cdot ")
            .replace("Σ", "\\sum ")
            .replace('−', '-'));
  }

  /**
   * What is typeset beneath a block: the equations that an example gives, or the formula in a
   * table's column of formulas. It reads models, so it is no work for the UI thread.
   */
  public static List<String> beneath(ManualPage page, int index) {
    ManualBlock block = page.blocks().get(index);
    if (block instanceof ManualBlock.Listing listing
        && listing.language().equals("crm")
        && !page.name().equals("messages")) {
      List<String> equations =
          equations(listing.text()).stream().map(equation -> equation.whole().latex()).toList();
      return equations.size() <= MOST_EQUATIONS ? equations : List.of();
    }
    if (block instanceof ManualBlock.TableRow row && !row.head() && isOfFormulas(page, index)) {
      return row.cells().getLast().stream()
          .limit(1)
          .filter(span -> span.style() == Style.CODE)
          .flatMap(span -> ofCode(span.text()).stream())
          .toList();
    }
    return List.of();
  }

  private static boolean isOfFormulas(ManualPage page, int index) {
    return page.blocks().get(index) instanceof ManualBlock.TableRow row
        && (row.head()
            ? ManualSpan.plain(row.cells().getLast()).equals("Formula")
            : isOfFormulas(page, index - 1));
  }

  private static Optional<String> ofCode(String formula) {
    String parameters =
        NAME.matcher(formula)
            .results()
            .map(name -> "parameter " + name.group() + " = 2\n")
            .distinct()
            .collect(Collectors.joining());
    return equations("model Formula\n" + parameters + "let `the value` = " + formula).stream()
        .findFirst()
        .map(
            equation ->
                equation.parts().stream()
                    .map(part -> part.sign() + " " + part.value().latex())
                    .collect(Collectors.joining(" "))
                    .strip());
  }

  private static List<Equation> equations(String model) {
    EquationSystem system = ModelReader.read(model, NO_FILE).system();
    return system == null
        ? List.of()
        : EquationGroups.of(system).stream().flatMap(group -> group.equations().stream()).toList();
  }
}
