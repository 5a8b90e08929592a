package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.analysis.Analyses;
import org.forager.dsl.Explanations;
import org.forager.dsl.Occurrence;
import org.forager.dsl.ide.completion.PhraseTemplate;
import org.forager.dsl.ide.hover.HoverNotes;
import org.forager.dsl.ide.text.AnalysisCall;
import org.forager.dsl.ide.text.EditorToken;

/** Explains what the pointer rests on. */
public final class Hovers {
  private Hovers() {}

  /** The messages about the character at an offset, and then what the word there means. */
  public static List<HoverNote> at(EditorText source, int offset) {
    List<HoverNote> notes = new ArrayList<>();
    for (Message message : source.messages()) {
      Place place = message.place();
      if (place.offset() <= offset && offset < place.offset() + place.length()) {
        notes.add(explained(message));
      }
    }
    word(source, offset).ifPresent(notes::add);
    return notes;
  }

  private static HoverNote explained(Message message) {
    return HoverNote.of(
        message.text() + " [" + message.code() + "]",
        Explanations.of(message.code()).map(found -> plain(found.text())).orElse(""),
        message.fixes().isEmpty()
            ? ""
            : message.fixes().stream()
                .map(Message.Fix::title)
                .collect(Collectors.joining("; ", "Quick fix: ", "")));
  }

  /** Pop-ups wrap their own lines, and show no markup. */
  private static String plain(String markdown) {
    return markdown
        .strip()
        .replaceAll("(?<!\n)\n(?!\n)", " ")
        .replaceAll("`` ?(.+?) ?``|`([^`]+)`", "'$1$2'");
  }

  private static Optional<HoverNote> word(EditorText source, int offset) {
    EditorToken token = source.tokenAt(offset);
    Optional<AnalysisCall> call = source.statementAt(offset).map(AnalysisCall::new);
    return switch (token.kind()) {
      case KEYWORD ->
          PhraseTemplate.of(token.text())
              .map(phrase -> HoverNote.of(token.text(), phrase.meaning()));
      case ANALYSIS ->
          call.map(AnalysisCall::kind)
              .filter(Analyses.kinds()::contains)
              .map(HoverNotes::ofAnalysis);
      case OPTION -> call.flatMap(found -> found.optionAt(offset)).map(HoverNotes::of);
      case NAME ->
          source
              .occurrenceAt(offset)
              .map(Occurrence::definition)
              .map(found -> HoverNotes.of(source, found));
      default -> Optional.empty();
    };
  }
}
