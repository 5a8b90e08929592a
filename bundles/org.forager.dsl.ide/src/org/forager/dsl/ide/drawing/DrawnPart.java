package org.forager.dsl.ide.drawing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.forager.core.system.EquationSystem;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.format.TokenSpacing;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.StatementTokens;
import org.forager.dsl.ide.text.ValueFormula;
import org.jspecify.annotations.Nullable;

/** The text behind a box or an arrow of the diagram. */
public final class DrawnPart {
  /** What a part is. The kinds up to {@code EVENT} are boxes, and have names. */
  public enum Kind {
    POOL,
    LEVELS,
    PATCHES,
    LEVEL,
    CONSUMER,
    STAGE,
    STATE,
    EVENT,
    RENEWAL,
    FEEDING,
    TRANSITION,
    /** Any other line that gives a rate, such as {@code loses}. */
    RATE,
    EQUATION,
    /** A starting value or a fixed density, which is not drawn. */
    START
  }

  final EditorText source;
  final StatementTokens words;
  final @Nullable DrawnPart parent;
  final List<DrawnPart> lines = new ArrayList<>();

  private DrawnPart(
      EditorText source, List<EditorToken> code, EObject node, @Nullable DrawnPart parent) {
    this.source = source;
    this.parent = parent;
    INode range = NodeModelUtils.getNode(node);
    words =
        new StatementTokens(
            code.subList(index(code, range.getOffset()), index(code, range.getEndOffset())));
    children(node, "lines", "stages")
        .forEach(line -> lines.add(new DrawnPart(source, code, line, this)));
    lines.sort(Comparator.comparingInt(DrawnPart::offset));
  }

  /** The innermost part at an offset, if the text follows the grammar. */
  public static Optional<DrawnPart> at(EditorText source, int offset) {
    return all(source).stream()
        .filter(
            part -> part.kind() != Kind.START && part.offset() <= offset && offset <= part.end())
        .reduce((outer, inner) -> inner);
  }

  /** Every part in the order of the text, each block before its lines. */
  static List<DrawnPart> all(EditorText source) {
    var parsed = source.reading().parseResult();
    if (parsed == null || !source.reading().isWellFormed()) {
      return List.of();
    }
    List<EditorToken> code = EditorTokens.code(source.tokens());
    return children(parsed.getRootASTElement(), "statements").stream()
        .map(statement -> new DrawnPart(source, code, statement, null))
        .filter(part -> part.words.is("resource", "consumer", "state", "event", "next", ""))
        .flatMap(DrawnPart::withLines)
        .toList();
  }

  private Stream<DrawnPart> withLines() {
    return Stream.concat(Stream.of(this), lines.stream().flatMap(DrawnPart::withLines));
  }

  private static List<EObject> children(EObject node, String... features) {
    return node.eContents().stream()
        .filter(child -> List.of(features).contains(child.eContainingFeature().getName()))
        .toList();
  }

  /** The index of the first token at or after an offset. */
  private static int index(List<EditorToken> code, int offset) {
    EditorToken probe = new EditorToken(EditorToken.Kind.SIGN, offset, "", false);
    int found = Collections.binarySearch(code, probe, Comparator.comparingInt(EditorToken::offset));
    return found >= 0 ? found : -found - 1;
  }

  public Kind kind() {
    if (parent == null) {
      return switch (words.keyword()) {
        case "resource" ->
            words.token(words.brace() - 1).is("patches")
                ? Kind.PATCHES
                : lines(Kind.LEVEL).isEmpty() ? Kind.POOL : Kind.LEVELS;
        case "consumer" -> Kind.CONSUMER;
        case "state" -> Kind.STATE;
        case "event" -> Kind.EVENT;
        default -> Kind.EQUATION;
      };
    }
    return switch (keyword()) {
      case "level" -> Kind.LEVEL;
      case "stage" -> Kind.STAGE;
      case "renews" -> Kind.RENEWAL;
      case "eats", "depletes" -> Kind.FEEDING;
      case "transition" -> Kind.TRANSITION;
      case "starts", "fixed" -> Kind.START;
      default -> Kind.RATE;
    };
  }

  public boolean isBox() {
    return kind().compareTo(Kind.EVENT) <= 0;
  }

  public int offset() {
    return words.offset();
  }

  public int end() {
    return words.end();
  }

  /** The name of a box, without backticks. */
  public String name() {
    return nameToken().bare();
  }

  public int nameOffset() {
    return nameToken().offset();
  }

  /** What it is, in a few words. */
  public String title() {
    if (isBox() || parent == null) {
      return isBox() ? reference() : "The equation of " + name();
    }
    int formula = formulaStart();
    String head =
        TokenSpacing.line(words, 0, words.token(formula - 1).is("at") ? formula - 1 : formula);
    return parent.reference() + (kind() == Kind.TRANSITION ? ": " : " ") + head;
  }

  /**
   * The formula of an arrow as it is written, on one line; that of a feeding line has its options.
   */
  public String formula() {
    return TokenSpacing.line(words, formulaStart(), words.tokens().size());
  }

  /** The index of the first token of an arrow's formula. */
  int formulaStart() {
    int lead = kind() == Kind.EQUATION ? find(0, "=") : find(0, "at", "after");
    return lead < words.tokens().size() ? lead + 1 : 1;
  }

  /**
   * The index of the first of some words outside brackets, or else the number of tokens. A word
   * that is also free as a name counts only after a value, where no name can stand.
   */
  int find(int from, String... wanted) {
    List<EditorToken> tokens = words.tokens();
    for (int i = from; i < tokens.size(); i++) {
      if (tokens.get(i).opens()) {
        i = EditorTokens.closing(tokens, i);
      } else if (List.of(wanted).contains(tokens.get(i).text()) && words.token(i - 1).endsValue()
          || tokens.get(i).is(wanted)) {
        return i;
      }
    }
    return tokens.size();
  }

  String keyword() {
    return words.token(0).text();
  }

  private EditorToken nameToken() {
    return parent == null ? words.name() : words.token(1);
  }

  /** The name of a box as its own block writes it. */
  String written() {
    return nameToken().text();
  }

  /** The name of a box as any formula writes it, without subscripts. */
  String reference() {
    return (parent == null ? "" : parent.reference() + ".") + written();
  }

  /** The indices that a box is declared with. */
  List<String> indices() {
    return indexItems().stream().map(item -> item.getFirst().text()).toList();
  }

  /** The sets that its indices run over. */
  List<String> sets() {
    return indexItems().stream().map(item -> item.getLast().text()).toList();
  }

  private List<List<EditorToken>> indexItems() {
    int after = words.tokens().indexOf(nameToken()) + 1;
    return words.token(after).is("[")
        ? EditorTokens.items(EditorTokens.inside(words.tokens(), after))
        : List.of();
  }

  /** The declaration that it is in, or itself. */
  public DrawnPart top() {
    return parent == null ? this : parent.top();
  }

  List<DrawnPart> lines(Kind... kinds) {
    return lines.stream().filter(line -> List.of(kinds).contains(line.kind())).toList();
  }

  /** The foods of a feeding line, each as its tokens. */
  List<List<EditorToken>> foods() {
    return EditorTokens.items(words.tokens().subList(1, find(1, "to", "for", "at")));
  }

  /** Whether some tokens name this box, or a part of it. */
  boolean isNamedBy(List<EditorToken> reference) {
    return reference.getFirst().bare().equals(top().name())
        && (parent == null
            || (EditorToken.at(reference, 1).is(".")
                && EditorToken.at(reference, 2).bare().equals(name())));
  }

  /**
   * The power of ten nearest to a box's starting value: the scale on which new rates are chosen.
   */
  double scale() {
    EquationSystem system = source.reading().system();
    double start = system == null ? Double.NaN : ValueFormula.value(system, top().name());
    return start > 0 && Double.isFinite(start) ? Math.pow(10, Math.round(Math.log10(start))) : 1;
  }
}
