package org.forager.ui.editor.internal;

import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.forager.dsl.ide.Completions;
import org.jspecify.annotations.Nullable;

/** Completion, on request only: a list that opened by itself would swallow the Enter key. */
final class Assist implements IContentAssistProcessor {
  private final EditedModel model;

  Assist(EditedModel model) {
    this.model = model;
  }

  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return Completions.at(model.current(), offset).stream()
        .map(completion -> new AssistProposal(viewer, completion))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public IContextInformation @Nullable [] computeContextInformation(
      ITextViewer viewer, int offset) {
    return null;
  }

  @Override
  public char @Nullable [] getCompletionProposalAutoActivationCharacters() {
    return null;
  }

  @Override
  public char @Nullable [] getContextInformationAutoActivationCharacters() {
    return null;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }
}
