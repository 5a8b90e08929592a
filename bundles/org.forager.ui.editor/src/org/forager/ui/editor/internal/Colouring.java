package org.forager.ui.editor.internal;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.Highlight;
import org.forager.dsl.ide.Highlights;
import org.forager.dsl.ide.TextRole;

/** Colours text by role: a changed line at once, and all of it after each reading. */
final class Colouring implements IPresentationDamager, IPresentationRepairer {
  /** Colours as 0xRRGGBB, for a light and for a dark background. */
  private record Look(int light, int dark, int font) {}

  /** Laying out one line takes time that grows with the square of its number of colours. */
  private static final int LAST_COLOURED_COLUMN = 2000;

  private final ITextViewer viewer;
  private final EditedModel model;

  Colouring(ITextViewer viewer, EditedModel model) {
    this.viewer = viewer;
    this.model = model;
  }

  static boolean isDark(Control control) {
    return control.getBackground().getRGB().getHSB()[2] < 0.5;
  }

  private static Look look(TextRole style) {
    return switch (style) {
      case KEYWORD -> new Look(0x6A2C91, 0xC9A0F0, SWT.BOLD);
      case COMMENT -> new Look(0x6B7280, 0x9199A3, SWT.NORMAL);
      case DOCUMENTATION -> new Look(0x546A7B, 0x9DB2C4, SWT.ITALIC);
      case STRING -> new Look(0x9A3B26, 0xE0A58A, SWT.NORMAL);
      case NUMBER -> new Look(0x37474F, 0xD5DBB3, SWT.NORMAL);
      case UNIT -> new Look(0x00747F, 0x5CCFD6, SWT.ITALIC);
      case PARAMETER -> new Look(0x0B57C2, 0x7DB8FF, SWT.NORMAL);
      case FORMULA -> new Look(0x0B57C2, 0x7DB8FF, SWT.ITALIC);
      case RESOURCE -> new Look(0x1B7A2F, 0x7FD48A, SWT.BOLD);
      case LEVEL -> new Look(0x1B7A2F, 0x7FD48A, SWT.NORMAL);
      case CONSUMER -> new Look(0xB8480A, 0xFFA657, SWT.BOLD);
      case STATE -> new Look(0xA61E6B, 0xF58FC4, SWT.BOLD);
      case FUNCTION -> new Look(0x7A5C00, 0xE5CE7B, SWT.NORMAL);
      case SET -> new Look(0x4A4AA8, 0xB0B4F5, SWT.NORMAL);
      case LOCAL -> new Look(0x4A4AA8, 0xB0B4F5, SWT.ITALIC);
      case OPTION -> new Look(0x546A7B, 0x9DB2C4, SWT.NORMAL);
      case TITLE -> new Look(0x1F2328, 0xE8EAED, SWT.BOLD);
    };
  }

  @Override
  public void setDocument(IDocument document) {}

  @Override
  public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean changed) {
    try {
      IDocument document = event.getDocument();
      int start = document.getLineInformationOfOffset(event.getOffset()).getOffset();
      int added = event.getText() == null ? 0 : event.getText().length();
      IRegion last = document.getLineInformationOfOffset(event.getOffset() + added);
      return new Region(start, last.getOffset() + last.getLength() - start);
    } catch (BadLocationException e) {
      return partition;
    }
  }

  @Override
  public void createPresentation(TextPresentation presentation, ITypedRegion region) {
    int from = region.getOffset();
    int to = from + region.getLength();
    presentation.setDefaultStyleRange(new StyleRange(from, to - from, null, null));
    boolean dark = isDark(viewer.getTextWidget());
    EditorText source = model.upToDate();
    List<Highlight> highlights =
        source != null
            ? Highlights.of(source)
            : Highlights.meanwhile(viewer.getDocument().get(), model.latest());
    for (Highlight highlight : highlights) {
      int start = Math.max(from, highlight.offset());
      int end = Math.min(to, highlight.offset() + highlight.length());
      if (start < end && column(start) < LAST_COLOURED_COLUMN) {
        Look look = look(highlight.style());
        int rgb = dark ? look.dark() : look.light();
        Color colour = new Color(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
        presentation.addStyleRange(new StyleRange(start, end - start, colour, null, look.font()));
      }
    }
  }

  private int column(int offset) {
    try {
      IDocument document = viewer.getDocument();
      return offset - document.getLineOffset(document.getLineOfOffset(offset));
    } catch (BadLocationException e) {
      throw new IllegalStateException("A colour lies outside the text.", e);
    }
  }
}
