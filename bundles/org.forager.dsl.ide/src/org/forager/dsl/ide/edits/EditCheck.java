package org.forager.dsl.ide.edits;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.TextChange;

/** Refuses an edit that would bring an error into a model. */
public final class EditCheck {
  private EditCheck() {}

  /** The text after the edits, read again. */
  public static EditorText after(EditorText before, List<TextChange> edits) {
    EditorText after = EditorText.read(TextChange.apply(before.text(), edits), before.file());
    List<String> known =
        before.messages().stream()
            .filter(Message::isError)
            .map(Message::code)
            .collect(Collectors.toCollection(ArrayList::new));
    for (Message message : after.messages()) {
      if (message.isError() && !known.remove(message.code())) {
        throw ForagerException.usage("That would make an error. " + message.text());
      }
    }
    return after;
  }

  /** Refuses to go on where the text is too broken to be sure what an edit would do. */
  public static void needWellFormed(EditorText source, String toDo) {
    if (!source.reading().isWellFormed()) {
      int line =
          source.messages().stream()
              .filter(Message::isError)
              .mapToInt(error -> error.place().line())
              .findFirst()
              .orElse(1);
      throw ForagerException.usage("To " + toDo + ", first mend the error in line " + line + ".");
    }
  }
}
