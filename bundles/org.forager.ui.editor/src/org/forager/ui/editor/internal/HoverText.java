package org.forager.ui.editor.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.IAnnotationHover;
import org.eclipse.jface.text.source.ISourceViewer;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.HoverNote;
import org.forager.dsl.ide.Hovers;
import org.jspecify.annotations.Nullable;

/** What the pointer rests on, in the little HTML that the Platform's pop-ups understand. */
final class HoverText implements ITextHover, IAnnotationHover {
  private final EditedModel model;

  HoverText(EditedModel model) {
    this.model = model;
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return new Region(offset, 1);
  }

  @Override
  @SuppressWarnings("deprecation")
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    List<HoverNote> notes = Hovers.at(model.current(), region.getOffset());
    return notes.isEmpty()
        ? null
        : notes.stream().map(HoverText::html).collect(Collectors.joining("<br><br>"));
  }

  /** The messages of a line, for the marks in the margins. */
  @Override
  public @Nullable String getHoverInfo(ISourceViewer viewer, int line) {
    EditorText source = model.latest();
    String html =
        source == null
            ? ""
            : source.messages().stream()
                .filter(message -> message.place().line() == line + 1)
                .map(message -> escaped(message.text()))
                .collect(Collectors.joining("<br>"));
    return html.isEmpty() ? null : html;
  }

  static String html(HoverNote note) {
    StringBuilder html = new StringBuilder("<b>" + escaped(note.title()) + "</b>");
    note.paragraphs().forEach(paragraph -> html.append("<br>").append(escaped(paragraph)));
    return html.toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("  ", "\u00a0\u00a0")
        .replace("\n", "<br>");
  }
}
