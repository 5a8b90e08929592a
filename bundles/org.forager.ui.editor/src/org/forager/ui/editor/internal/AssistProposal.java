package org.forager.ui.editor.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.forager.dsl.ide.Completion;
import org.forager.dsl.ide.HoverNote;
import org.forager.dsl.ide.Snippet;
import org.forager.dsl.ide.TextChange;
import org.jspecify.annotations.Nullable;

/** One completion. Tab then steps through its blanks, and blanks of one name are typed together. */
final class AssistProposal
    implements ICompletionProposal, ICompletionProposalExtension2, ICompletionProposalExtension6 {
  private final ITextViewer viewer;
  private final Completion completion;

  AssistProposal(ITextViewer viewer, Completion completion) {
    this.viewer = viewer;
    this.completion = completion;
  }

  @Override
  public void apply(IDocument document) {
    apply(viewer, '\0', 0, completion.offset() + completion.length());
  }

  @Override
  public void apply(ITextViewer target, char trigger, int stateMask, int caret) {
    IDocument document = target.getDocument();
    int start = start();
    Snippet snippet = completion.snippet();
    List<TextChange> edits = new ArrayList<>(completion.declarations());
    edits.add(new TextChange(completion.offset(), caret - completion.offset(), snippet.text()));
    DocumentEdits.apply(document, edits);
    if (snippet.blanks().isEmpty()) {
      return;
    }
    try {
      Map<String, LinkedPositionGroup> groups = new LinkedHashMap<>();
      for (Snippet.Blank blank : snippet.blanks()) {
        int stop = groups.containsKey(blank.text()) ? LinkedPositionGroup.NO_STOP : groups.size();
        groups
            .computeIfAbsent(blank.text(), name -> new LinkedPositionGroup())
            .addPosition(
                new LinkedPosition(document, start + blank.offset(), blank.text().length(), stop));
      }
      LinkedModeModel linked = new LinkedModeModel();
      for (LinkedPositionGroup group : groups.values()) {
        linked.addGroup(group);
      }
      linked.forceInstall();
      LinkedModeUI stepping = new EditorLinkedModeUI(linked, target);
      stepping.setExitPosition(target, start + snippet.text().length(), 0, Integer.MAX_VALUE);
      stepping.setCyclingMode(LinkedModeUI.CYCLE_NEVER);
      stepping.enter();
    } catch (BadLocationException e) {
      throw new IllegalStateException("A blank lies outside its completion.", e);
    }
  }

  @Override
  public Point getSelection(IDocument document) {
    Snippet snippet = completion.snippet();
    if (snippet.blanks().isEmpty()) {
      return new Point(start() + snippet.text().length(), 0);
    }
    Snippet.Blank first = snippet.blanks().getFirst();
    return new Point(start() + first.offset(), first.text().length());
  }

  /** Where the snippet starts once what it needs has been declared above it. */
  private int start() {
    return completion.offset()
        + completion.declarations().stream().mapToInt(edit -> edit.text().length()).sum();
  }

  @Override
  public boolean validate(IDocument document, int caret, DocumentEvent event) {
    try {
      int start = completion.offset();
      return caret >= start && completion.matches(document.get(start, caret - start));
    } catch (BadLocationException e) {
      return false;
    }
  }

  @Override
  public StyledString getStyledDisplayString() {
    return new StyledString(completion.label())
        .append("   " + completion.detail(), StyledString.QUALIFIER_STYLER);
  }

  @Override
  public String getDisplayString() {
    return getStyledDisplayString().getString();
  }

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    HoverNote note = completion.note().get();
    return note.paragraphs().isEmpty() ? null : HoverText.html(note);
  }

  @Override
  public @Nullable Image getImage() {
    return Icons.of(completion.style());
  }

  @Override
  public @Nullable IContextInformation getContextInformation() {
    return null;
  }

  @Override
  public void selected(ITextViewer target, boolean smartToggle) {}

  @Override
  public void unselected(ITextViewer target) {}
}
