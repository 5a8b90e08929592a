package org.forager.dsl.ide;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.forager.core.Place;
import org.forager.dsl.Definition;
import org.forager.dsl.Occurrence;
import org.forager.dsl.ide.text.EditorToken;

/** Finds where a name is defined and where it is used. */
public final class Navigation {
  /** Leads from a name, or from a file's name, to its definition. */
  public record Link(Place from, Place to) {}

  private Navigation() {}

  /** The definition of what is at a caret, which may be in another file. */
  public static Optional<Link> definition(EditorText source, int offset) {
    EditorToken token = source.tokenAt(offset);
    if (token.kind() == EditorToken.Kind.STRING
        && source.statementAt(offset).filter(statement -> statement.is("import")).isPresent()) {
      return EditorText.resolve(source.file(), token.bare())
          .filter(Files::isRegularFile)
          .map(
              file ->
                  new Link(
                      source.placeOf(token.offset(), token.text().length()),
                      new Place(file.toString(), 1, 1, 0, 0)));
    }
    return source
        .occurrenceAt(offset)
        .flatMap(
            occurrence ->
                Optional.ofNullable(occurrence.definition())
                    .filter(
                        found ->
                            found.origin() != Definition.Origin.LIBRARY && found.place().line() > 0)
                    .map(found -> new Link(occurrence.place(), found.place())));
  }

  /** Every place in this text, its declaration too, of the name at a caret. */
  public static List<Place> occurrences(EditorText source, int offset) {
    return uses(source, offset).stream().map(Occurrence::place).toList();
  }

  /** As {@link #occurrences}, telling declarations from uses. */
  public static List<Occurrence> uses(EditorText source, int offset) {
    return source
        .occurrenceAt(offset)
        .map(Occurrence::definition)
        .map(
            definition ->
                source.reading().occurrences().stream()
                    .filter(other -> definition.equals(other.definition()))
                    .toList())
        .orElse(List.of());
  }
}
