package org.forager.dsl.ide.completion;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.forager.dsl.Definition;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Language;
import org.forager.dsl.ide.Completion;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.HoverNote;
import org.forager.dsl.ide.Snippet;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.TextRole;
import org.forager.dsl.ide.hover.HoverNotes;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.NameRoles;
import org.forager.dsl.ide.text.NameSpelling;

/** Gathers the completions of one word, best first, leaving out what does not match it. */
public final class ProposalList {
  private final EditorText source;
  private final CaretContext context;
  private final int start;
  private final String typed;
  private final Map<String, Completion> offers = new LinkedHashMap<>();

  public ProposalList(EditorText source, CaretContext context, int start, int caret) {
    this.context = context;
    this.source = source;
    this.start = start;
    this.typed = source.text().substring(start, caret);
  }

  public List<Completion> all() {
    return offers.values().stream()
        .sorted(Comparator.comparing(offer -> !offer.label().startsWith(typed)))
        .toList();
  }

  /** The names of some sorts, in the order of the sorts, the model's own before the library's. */
  public void names(Kind... kinds) {
    List<Kind> wanted = List.of(kinds);
    source.reading().definitions().stream()
        .filter(definition -> wanted.contains(definition.kind()))
        .sorted(
            Comparator.comparing((Definition each) -> each.origin() == Definition.Origin.LIBRARY)
                .thenComparing(each -> wanted.indexOf(each.kind())))
        .forEach(definition -> name(definition, definition.name()));
  }

  /** The levels of one resource, without the resource's name; says whether it has any. */
  public boolean levelsOf(String resource) {
    Predicate<Definition> own =
        each ->
            (each.kind() == Kind.LEVEL || each.kind() == Kind.STAGE)
                && each.name().startsWith(resource + ".");
    List<Definition> levels = source.reading().definitions().stream().filter(own).toList();
    levels.forEach(level -> name(level, level.name().substring(resource.length() + 1)));
    return !levels.isEmpty();
  }

  public boolean isSpace(String name) {
    return source.statements().stream()
        .anyMatch(each -> each.is("space") && each.name().text().equals(name));
  }

  public void phrases(PhraseTemplate.Where where) {
    String lineStart = LineIndex.ending(source.text()) + LineIndex.indentAt(source.text(), start);
    for (PhraseTemplate phrase : PhraseTemplate.in(where)) {
      if (phrase.label().regionMatches(true, 0, typed, 0, typed.length())) {
        BlockFilling filling = new BlockFilling(source, start, context.statement());
        String pattern = filling.fill(phrase.pattern());
        String plain = Snippet.of(pattern).text();
        String detail =
            plain.contains("{\n")
                ? "{ … }"
                : plain.lines().findFirst().orElse("").substring(phrase.keyword().length()).strip();
        List<TextChange> declarations = filling.declarations(where != PhraseTemplate.Where.TOP);
        String needed =
            declarations.stream()
                .map(change -> "It also declares:\n" + change.text().strip())
                .collect(Collectors.joining());
        offers.putIfAbsent(
            phrase.label(),
            new Completion(
                phrase.label(),
                detail,
                TextRole.KEYWORD,
                () -> HoverNote.of(phrase.label(), phrase.meaning(), plain, needed),
                start,
                typed.length(),
                Snippet.of(pattern.replace("\n", lineStart)),
                declarations));
      }
    }
  }

  public void word(String word, String detail, TextRole style) {
    add(word, detail, style, () -> HoverNote.of(word), Snippet.plain(word));
  }

  public void keywords(Collection<String> keywords) {
    keywords.forEach(keyword -> word(keyword, "", TextRole.KEYWORD));
  }

  public void add(
      String label, String detail, TextRole style, Supplier<HoverNote> note, Snippet snippet) {
    Completion offer =
        new Completion(label, detail, style, note, start, typed.length(), snippet, List.of());
    if (offer.matches(typed)) {
      offers.putIfAbsent(label + (style == TextRole.FUNCTION ? "(" : ""), offer);
    }
  }

  /** Whether the word being typed is followed by a sign already. */
  public boolean isFollowedBy(String sign) {
    return source.text().startsWith(sign, start + typed.length());
  }

  private void name(Definition definition, String label) {
    String written =
        definition.kind() == Kind.LEVEL || definition.kind() == Kind.STAGE
            ? NameSpelling.reference(source, label)
            : Language.written(label);
    Snippet snippet =
        Snippet.plain(definition.kind() == Kind.UNIT && label.equals("%") ? label : written);
    if (definition.kind() == Kind.FUNCTION && !isFollowedBy("(")) {
      snippet =
          Snippet.of(
              definition.arguments().stream()
                  .map(argument -> "«" + argument + "»")
                  .collect(Collectors.joining(", ", written + "(", ")")));
    }
    String detail =
        definition.kind() == Kind.FUNCTION
            ? "(" + String.join(", ", definition.arguments()) + ")"
            : definition.kind().noun()
                + (definition.unit().isEmpty() ? "" : " [" + definition.unit() + "]");
    add(
        label,
        detail,
        NameRoles.of(definition.kind()),
        () -> HoverNotes.of(source, definition),
        snippet);
  }
}
