package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.dsl.Definition;
import org.forager.dsl.Language;
import org.forager.dsl.Occurrence;
import org.forager.dsl.ide.edits.EditCheck;
import org.forager.dsl.ide.text.NameSpelling;

/** Gives something another name, provided that every name in the text then means what it did. */
public final class NameRefactoring {
  private final EditorText source;
  private final Place place;
  private final Definition definition;

  private NameRefactoring(EditorText source, Place place, Definition definition) {
    this.source = source;
    this.place = place;
    this.definition = definition;
  }

  /**
   * Starts to rename what is at a caret.
   *
   * @throws ForagerException with the reason, if that cannot be renamed here
   */
  public static NameRefactoring at(EditorText source, int offset) {
    EditCheck.needWellFormed(source, "rename");
    Occurrence occurrence =
        source
            .occurrenceAt(offset)
            .orElseThrow(() -> ForagerException.usage("Put the caret on a name to rename it."));
    Definition definition = occurrence.definition();
    if (definition == null) {
      throw ForagerException.usage("This name is not declared, so it cannot be renamed.");
    }
    String name = "'" + definition.name() + "'";
    return switch (definition.origin()) {
      case MODEL -> new NameRefactoring(source, occurrence.place(), definition);
      case LIBRARY -> throw ForagerException.usage(name + " is built in, and cannot be renamed.");
      case IMPORT ->
          throw ForagerException.usage(
              name
                  + " is declared in "
                  + definition.place().file()
                  + ", which other models may use too.");
    };
  }

  /** The present name, as the text writes it. */
  public String name() {
    return Language.written(NameSpelling.spoken(definition));
  }

  /** The place at which renaming was asked for. */
  public Place place() {
    return place;
  }

  /**
   * The edits that rename it. A reserved word, or a name of several words, needs its backticks.
   *
   * @throws ForagerException with the reason, if the name will not do
   */
  public List<TextChange> to(String typed) {
    String written = NameSpelling.declared(typed);
    if (written.startsWith("`") && !typed.strip().startsWith("`")) {
      String fault =
          Language.reservedWords().contains(typed.strip()) ? "a reserved word" : "no plain name";
      throw ForagerException.usage(
          "'" + typed.strip() + "' is " + fault + ". To use it anyway, write " + written + ".");
    }
    List<TextChange> edits =
        Navigation.occurrences(source, place.offset()).stream()
            .distinct()
            .map(use -> new TextChange(use.offset(), use.length(), written))
            .toList();
    if (!written.equals(name())) {
      checkMeanings(EditCheck.after(source, edits), written);
    }
    return edits;
  }

  private void checkMeanings(EditorText after, String written) {
    List<Object> was = meanings(source);
    List<Object> is = meanings(after);
    for (int i = 0; i < was.size(); i++) {
      if (i >= is.size() || !was.get(i).equals(is.get(i))) {
        throw ForagerException.usage(
            "'"
                + written
                + "' is taken: a name in line "
                + source.reading().occurrences().get(i).place().line()
                + " would come to mean something else.");
      }
    }
  }

  /** For each name in the text, what it means, in terms that renaming does not change. */
  private static List<Object> meanings(EditorText source) {
    Map<Definition, Integer> firstUses = new HashMap<>();
    List<Object> meanings = new ArrayList<>();
    for (Occurrence occurrence : source.reading().occurrences()) {
      Definition meant = occurrence.definition();
      meanings.add(
          meant == null
              ? List.of()
              : List.of(
                  meant.origin(),
                  meant.kind(),
                  firstUses.computeIfAbsent(meant, first -> meanings.size())));
    }
    return meanings;
  }
}
