package org.forager.dsl.ide.edits;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;
import org.forager.dsl.Language;
import org.forager.dsl.ide.Indentation;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.format.TokenSpacing;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.NameSpelling;
import org.forager.dsl.ide.text.StatementTokens;

/** Puts a number where a model's text gives a parameter or a starting value. */
public final class ValueWriter {
  private final EquationSystem system;
  private final String text;
  private final String number;
  private final Symbol symbol;

  private ValueWriter(EquationSystem system, String text, String number, Symbol symbol) {
    this.system = system;
    this.text = text;
    this.number = number;
    this.symbol = symbol;
  }

  /** The edit for one name, such as {@code K}, {@code algae.thin} or {@code N[topi]}. */
  public static TextChange edit(EquationSystem system, String text, String name, String number) {
    List<String> parts = system.find(name).isPresent() ? List.of(name) : NameSpelling.parts(name);
    String declared = parts.getFirst();
    for (StatementTokens statement :
        StatementTokens.all(EditorTokens.code(EditorTokens.of(text)))) {
      String own = statement.name().bare();
      if (statement.is("parameter", "state", "resource", "consumer") && own.equals(declared)) {
        Symbol symbol = system.find(own).orElseThrow().symbol();
        return new ValueWriter(system, text, number, symbol)
            .declaration(statement, parts.subList(1, parts.size()));
      }
      for (StatementTokens line : statement.lines()) {
        if (line.is("level") && name.equals(own + "." + line.name().bare())) {
          return new ValueWriter(system, text, number, Symbol.of(name)).start(line, List.of());
        }
      }
    }
    throw ForagerException.usage(
        system.find(declared).filter(Declaration.Parameter.class::isInstance).isPresent()
            ? "'"
                + declared
                + "' is declared in an imported file. Change it there, or save a scenario."
            : "The model has no parameter or starting value '" + name + "'.");
  }

  private TextChange declaration(StatementTokens statement, List<String> labels) {
    if (!labels.isEmpty() && labels.size() != symbol.indices().size()) {
      throw ForagerException.usage(
          "'" + symbol.name() + "' has " + symbol.indices().size() + " indices.");
    }
    List<EditorToken> tokens = statement.tokens();
    if (statement.is("parameter")) {
      int equals = EditorTokens.find(tokens, 0, "=");
      return value(tokens.subList(equals + 1, EditorTokens.find(tokens, equals, "in")), labels);
    }
    if (statement.is("state")) {
      return start(statement, labels);
    }
    for (StatementTokens line : statement.lines()) {
      if (line.is("starts", "fixed")) {
        return value(line.tokens().subList(1, line.tokens().size()), labels);
      }
    }
    int at = statement.token(statement.brace()).end();
    if (text.substring(at, LineIndex.endAt(text, at)).matches("\\s*(//.*)?")) {
      String indent = LineIndex.ending(text) + LineIndex.indentAt(text, at) + Indentation.STEP;
      return new TextChange(LineIndex.endAt(text, at), 0, indent + firstStart(labels));
    }
    return new TextChange(at, 0, " " + firstStart(labels) + " ");
  }

  /** For a state or a level, whose {@code starts} comes last and may be left out. */
  private TextChange start(StatementTokens statement, List<String> labels) {
    List<EditorToken> tokens = statement.tokens();
    int starts = EditorTokens.find(tokens, 0, "starts");
    return starts < tokens.size()
        ? value(tokens.subList(starts + 1, tokens.size()), labels)
        : new TextChange(statement.end(), 0, " " + firstStart(labels));
  }

  private String firstStart(List<String> labels) {
    if (!labels.isEmpty()) {
      throw ForagerException.usage(
          "Give '" + symbol.name() + "' a starting value for all its elements first.");
    }
    return "starts " + withUnit();
  }

  private TextChange value(List<EditorToken> formula, List<String> labels) {
    if (labels.isEmpty()) {
      return whole(formula, withUnit());
    }
    Optional<TextChange> inList = listItem(formula, labels);
    if (inList.isPresent()) {
      return inList.get();
    }
    String condition =
        IntStream.range(0, labels.size())
            .mapToObj(
                i ->
                    Language.written(symbol.indices().get(i).index())
                        + " == "
                        + member(i, labels.get(i)))
            .collect(Collectors.joining(" and "));
    // An earlier exception for this element is changed rather than covered by another.
    for (int i = 0;
        EditorToken.at(formula, i).is("if");
        i = EditorTokens.find(formula, i, "else") + 1) {
      int then = EditorTokens.find(formula, i, "then");
      int otherwise = EditorTokens.find(formula, then, "else");
      if (EditorTokens.find(formula, i + 1, "if") < otherwise) {
        break;
      }
      if (TokenSpacing.line(new StatementTokens(formula), i + 1, then).equals(condition)) {
        return whole(formula.subList(then + 1, otherwise), withUnit());
      }
    }
    return new TextChange(
        formula.getFirst().offset(), 0, "if " + condition + " then " + withUnit() + " else ");
  }

  /** Changes one item of a list such as {@code [20, 100, 500] [kg]}. */
  private Optional<TextChange> listItem(List<EditorToken> formula, List<String> labels) {
    List<EditorToken> item = formula;
    boolean listHasUnit = false;
    for (int i = 0; i < labels.size(); i++) {
      int closing = EditorTokens.closing(item, 0);
      if (!item.getFirst().is("[") || !isUnit(item.subList(closing + 1, item.size()))) {
        return Optional.empty();
      }
      listHasUnit |= closing + 1 < item.size();
      item = EditorTokens.items(EditorTokens.inside(item, 0)).get(position(i, labels.get(i)));
    }
    return Optional.of(listHasUnit ? replace(item, number) : whole(item, withUnit()));
  }

  private String member(int index, String label) {
    position(index, label);
    return NameSpelling.subscript(label);
  }

  private int position(int index, String label) {
    String set = symbol.indices().get(index).set();
    int[] members = new Constants(system).members(set);
    return IntStream.range(0, members.length)
        .filter(i -> system.set(set).label(members[i]).equals(label))
        .findFirst()
        .orElseThrow(
            () -> ForagerException.usage("'" + label + "' is not in the set '" + set + "'."));
  }

  /** A plain number keeps its unit as written, if that is the declaration's. */
  private TextChange whole(List<EditorToken> formula, String replacement) {
    int digits = formula.getFirst().is("-", "+") ? 1 : 0;
    List<EditorToken> rest = formula.subList(digits + 1, formula.size());
    if (formula.get(digits).kind() == EditorToken.Kind.NUMBER && isUnit(rest)) {
      String unit =
          rest.isEmpty() ? "" : TokenSpacing.line(new StatementTokens(rest), 1, rest.size() - 1);
      if (rest.isEmpty() || symbol.indices().isEmpty() || unit.equals(symbol.unit())) {
        return replace(formula.subList(0, digits + 1), number);
      }
    }
    return replace(formula, replacement);
  }

  private static boolean isUnit(List<EditorToken> tokens) {
    return tokens.stream().allMatch(EditorToken::inUnit);
  }

  private String withUnit() {
    return symbol.unit().isEmpty() ? number : number + " [" + symbol.unit() + "]";
  }

  private static TextChange replace(List<EditorToken> tokens, String replacement) {
    int offset = tokens.getFirst().offset();
    return new TextChange(offset, tokens.getLast().end() - offset, replacement);
  }
}
