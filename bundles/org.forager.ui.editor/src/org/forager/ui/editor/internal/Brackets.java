package org.forager.ui.editor.internal;

import java.util.Optional;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.eclipse.jface.text.source.MatchingCharacterPainter;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.graphics.Color;
import org.forager.dsl.ide.BracketPair;
import org.jspecify.annotations.Nullable;

/**
 * Boxes the bracket beside the caret and its partner. Those in comments and strings do not count.
 */
final class Brackets implements ICharacterPairMatcher {
  private final EditedModel model;
  private int anchor = LEFT;

  private Brackets(EditedModel model) {
    this.model = model;
  }

  static void install(SourceViewer viewer, EditedModel model) {
    MatchingCharacterPainter painter = new MatchingCharacterPainter(viewer, new Brackets(model));
    painter.setColor(new Color(0xD0, 0x80, 0x20));
    painter.setHighlightCharacterAtCaretLocation(true);
    viewer.addPainter(painter);
  }

  @Override
  public @Nullable IRegion match(IDocument document, int offset) {
    Optional<BracketPair> found = BracketPair.beside(model.typed(), offset);
    if (found.isEmpty()) {
      return null;
    }
    BracketPair pair = found.get();
    anchor = pair.isAtOpening(offset) ? LEFT : RIGHT;
    return new Region(pair.opening(), pair.closing() - pair.opening() + 1);
  }

  @Override
  public int getAnchor() {
    return anchor;
  }

  @Override
  public void clear() {}

  @Override
  public void dispose() {}
}
