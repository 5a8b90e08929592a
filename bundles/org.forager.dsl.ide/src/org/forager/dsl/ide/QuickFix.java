package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.ide.text.LineIndex;

/** A quick fix: an edit that mends what a message is about. */
public record QuickFix(String title, Message message, TextChange edit) {
  /** The mends of the messages that touch a stretch of text, or if there are none, its lines. */
  public static List<QuickFix> near(EditorText source, int from, int to) {
    List<QuickFix> touching = within(source, from, to);
    return touching.isEmpty()
        ? within(source, LineIndex.startAt(source.text(), from), LineIndex.endAt(source.text(), to))
        : touching;
  }

  private static List<QuickFix> within(EditorText source, int from, int to) {
    List<QuickFix> fixes = new ArrayList<>();
    for (Message message : source.messages()) {
      Place place = message.place();
      if (place.offset() <= to && from <= place.offset() + place.length()) {
        for (Message.Fix fix : message.fixes()) {
          if (source.holds(fix.place())) {
            String replacement =
                fix.replacement().replaceAll("\r?\n", LineIndex.ending(source.text()));
            TextChange edit =
                new TextChange(fix.place().offset(), fix.place().length(), replacement);
            fixes.add(new QuickFix(fix.title(), message, edit));
          }
        }
      }
    }
    return fixes;
  }
}
