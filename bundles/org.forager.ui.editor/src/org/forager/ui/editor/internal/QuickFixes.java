package org.forager.ui.editor.internal;

import java.util.List;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.QuickFix;
import org.jspecify.annotations.Nullable;

/** Offers the mends of the messages at the caret, or else on its line. */
final class QuickFixes implements IQuickAssistProcessor {
  private final EditedModel model;

  QuickFixes(EditedModel model) {
    this.model = model;
  }

  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    List<QuickFix> fixes = QuickFix.near(model.current(), context.getOffset(), context.getOffset());
    if (fixes.isEmpty()) {
      model.complain("There is no quick fix for this line.");
    }
    return fixes.stream().map(Proposal::new).toArray(ICompletionProposal[]::new);
  }

  @Override
  public boolean canFix(Annotation annotation) {
    EditorText source = model.latest();
    return source != null
        && source.messages().stream()
            .anyMatch(
                message ->
                    message.text().equals(annotation.getText()) && !message.fixes().isEmpty());
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return false;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  private record Proposal(QuickFix fix) implements ICompletionProposal {
    @Override
    public void apply(IDocument document) {
      DocumentEdits.apply(document, List.of(fix.edit()));
    }

    @Override
    public Point getSelection(IDocument document) {
      return new Point(fix.edit().offset() + fix.edit().text().stripTrailing().length(), 0);
    }

    @Override
    public String getDisplayString() {
      return fix.title();
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
      return null;
    }

    @Override
    public @Nullable Image getImage() {
      return null;
    }

    @Override
    public @Nullable IContextInformation getContextInformation() {
      return null;
    }
  }
}
