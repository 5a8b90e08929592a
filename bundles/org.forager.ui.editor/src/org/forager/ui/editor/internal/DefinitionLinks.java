package org.forager.ui.editor.internal;

import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.Navigation;
import org.jspecify.annotations.Nullable;

/** Turns a name into a link to its definition while Ctrl is held. */
final class DefinitionLinks implements IHyperlinkDetector {
  private final ModelEditor editor;

  DefinitionLinks(ModelEditor editor) {
    this.editor = editor;
  }

  @Override
  public IHyperlink @Nullable [] detectHyperlinks(ITextViewer viewer, IRegion at, boolean several) {
    EditorText source = editor.model().upToDate();
    return source == null
        ? null
        : Navigation.definition(source, at.getOffset())
            .map(link -> new IHyperlink[] {new Hyperlink(editor, link)})
            .orElse(null);
  }

  private record Hyperlink(ModelEditor editor, Navigation.Link link) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(link.from().offset(), link.from().length());
    }

    @Override
    public String getTypeLabel() {
      return "Definition";
    }

    @Override
    public String getHyperlinkText() {
      return "Go to Definition";
    }

    @Override
    public void open() {
      SourceCommands.jump(editor, link.to());
    }
  }
}
