package org.forager.dsl.ide.completion;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.forager.dsl.Definition;
import org.forager.dsl.Language;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.edits.NewDeclarations;
import org.forager.dsl.ide.edits.UsualParameter;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.NameSpelling;
import org.forager.dsl.ide.text.StatementTokens;

/**
 * Fills the holes of a {@link PhraseTemplate} so that the phrase runs in the model at hand. {@code
 * <GROWTH>} is a new {@link UsualParameter}, {@code <+food>} a name that is still free, and the
 * other holes are the model's own names. What the model lacks is declared.
 */
final class BlockFilling {
  private static final Pattern HOLE = Pattern.compile("<(\\+?\\w+)>");

  private final EditorText source;
  private final int offset;
  private final StatementTokens block;
  private final NewDeclarations needs;
  private final Map<String, String> filled = new HashMap<>();

  /** {@code block} is the statement that the caret is in or after. */
  BlockFilling(EditorText source, int offset, StatementTokens block) {
    this.source = source;
    this.offset = offset;
    this.block = block;
    needs = new NewDeclarations(source);
  }

  String fill(String pattern) {
    return HOLE.matcher(pattern).replaceAll(hole -> Matcher.quoteReplacement(value(hole.group(1))));
  }

  /** The declarations for all that has been filled. */
  List<TextChange> declarations(boolean inBlock) {
    return needs.before(inBlock ? block.offset() : offset);
  }

  private String value(String hole) {
    String known = filled.get(hole);
    String value = known != null ? known : find(hole);
    filled.put(hole, value);
    return value;
  }

  private String find(String hole) {
    return switch (hole) {
      case "self" -> block.name().text() + subscripts();
      case "food" -> food();
      case "feeding" ->
          fill(
              isAny(Definition.Kind.POOL) || !isAny(Definition.Kind.LEVEL, Definition.Kind.PATCHES)
                  ? "eats «<food>» at <ATTACK> * «<food>»"
                  : "depletes <cut> at <ATTACK>");
      case "cut" -> cut();
      case "first" -> part(parts -> 0, "young");
      case "lower" -> part(parts -> parts - 2, "from");
      case "upper" -> part(parts -> parts - 1, "to");
      case "space" -> block.token(block.nameIndex() + 4).text();
      case "variable" ->
          first(Definition.Kind.POOL, Definition.Kind.CONSUMER, Definition.Kind.STATE)
              .orElseGet(() -> value("food"));
      case "setting" -> first(Definition.Kind.PARAMETER).orElseGet(() -> value("variable"));
      case "state" -> first(Definition.Kind.STATE).orElse("x");
      case "change" -> fill(needs.discrete() ? "next «<+x>» = «<+x>» - " : "«<+x>»' = -");
      default ->
          hole.startsWith("+")
              ? needs.name(hole.substring(1))
              : needs.parameter(UsualParameter.valueOf(hole));
    };
  }

  private String subscripts() {
    List<String> indices = block.locals().stream().map(EditorToken::text).toList();
    return indices.isEmpty() ? "" : "[" + String.join(", ", indices) + "]";
  }

  private Stream<Definition> own(Definition.Kind... kinds) {
    return Stream.of(kinds)
        .flatMap(
            kind ->
                source.reading().definitions().stream()
                    .filter(
                        each -> each.kind() == kind && each.origin() == Definition.Origin.MODEL));
  }

  private boolean isAny(Definition.Kind... kinds) {
    return own(kinds).findAny().isPresent();
  }

  /** The first name of some kinds that needs no subscripts. */
  private Optional<String> first(Definition.Kind... kinds) {
    return own(kinds)
        .filter(each -> each.arguments().isEmpty())
        .map(each -> Language.written(each.name()))
        .findFirst();
  }

  /** A pool, and best one that the block does not name yet. */
  private String food() {
    Predicate<String> named =
        name ->
            block.is("consumer")
                && block.tokens().stream().anyMatch(token -> token.text().equals(name));
    return own(Definition.Kind.POOL)
        .filter(each -> each.arguments().isEmpty())
        .map(each -> Language.written(each.name()))
        .min(Comparator.comparing(named::test))
        .orElseGet(
            () ->
                declared(
                    "resource <+plants> { starts 1  renews logistic(<+plants>, <GROWTH>, <CAPACITY>) }",
                    "+plants"));
  }

  /** What can be depleted, and to what. */
  private String cut() {
    List<String> levels =
        own(Definition.Kind.LEVELS)
            .findFirst()
            .map(resource -> levels(resource.name()))
            .orElse(List.of());
    if (levels.size() > 1) {
      String lowest = levels.getFirst();
      return "«"
          + NameSpelling.reference(source, levels.getLast())
          + "» to «"
          + Language.written(lowest.substring(lowest.indexOf('.') + 1))
          + "»";
    }
    return "«"
        + first(Definition.Kind.PATCHES)
            .orElseGet(
                () ->
                    declared(
                        "resource <+turf> in patches { renews freeSpace(<+turf>, <GROWTH>, <CAPACITY>) }",
                        "+turf"))
        + "» to «0.1»";
  }

  private List<String> levels(String resource) {
    return source.reading().definitions().stream()
        .map(Definition::name)
        .filter(name -> name.startsWith(resource + "."))
        .toList();
  }

  /** One of the block's levels or stages, chosen from how many there are. */
  private String part(IntUnaryOperator which, String otherwise) {
    String owner = block.name().bare();
    List<String> parts = levels(owner);
    return parts.size() < 2
        ? otherwise
        : Language.written(parts.get(which.applyAsInt(parts.size())).substring(owner.length() + 1));
  }

  private String declared(String statement, String hole) {
    String text = fill(statement);
    needs.declare(value(hole), text);
    return value(hole);
  }
}
