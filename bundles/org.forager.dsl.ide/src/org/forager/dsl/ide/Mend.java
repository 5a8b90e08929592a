package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.ide.internal.Lines;

/** A quick fix: an edit that mends what a message is about. */
public record Mend(String title, Message message, Edit edit) {
  /** The mends of the messages that touch a stretch of text, or if there are none, its lines. */
  public static List<Mend> near(Source source, int from, int to) {
    List<Mend> touching = within(source, from, to);
    return touching.isEmpty()
        ? within(source, Lines.startAt(source.text(), from), Lines.endAt(source.text(), to))
        : touching;
  }

  private static List<Mend> within(Source source, int from, int to) {
    List<Mend> mends = new ArrayList<>();
    for (Message message : source.messages()) {
      Place place = message.place();
      if (place.offset() <= to && from <= place.offset() + place.length()) {
        for (Message.Fix fix : message.fixes()) {
          if (source.holds(fix.place())) {
            String replacement = fix.replacement().replaceAll("\r?\n", Lines.ending(source.text()));
            Edit edit = new Edit(fix.place().offset(), fix.place().length(), replacement);
            mends.add(new Mend(fix.title(), message, edit));
          }
        }
      }
    }
    return mends;
  }
}
