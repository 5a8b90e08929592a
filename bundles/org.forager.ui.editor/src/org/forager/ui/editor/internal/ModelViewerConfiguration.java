package org.forager.ui.editor.internal;

import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.IAnnotationHover;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.forager.dsl.ide.Indentation;
import org.jspecify.annotations.Nullable;

/** Names the parts that colour, complete, explain, mend and indent a model's text. */
final class ModelViewerConfiguration extends TextSourceViewerConfiguration {
  private final ModelEditor editor;
  private final EditedModel model;

  ModelViewerConfiguration(ModelEditor editor, EditedModel model, IPreferenceStore preferences) {
    super(preferences);
    this.editor = editor;
    this.model = model;
  }

  @Override
  public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
    Colouring colouring = new Colouring(viewer, model);
    PresentationReconciler reconciler = new PresentationReconciler();
    reconciler.setDamager(colouring, IDocument.DEFAULT_CONTENT_TYPE);
    reconciler.setRepairer(colouring, IDocument.DEFAULT_CONTENT_TYPE);
    return reconciler;
  }

  /** There is no spelling check; {@link EditedModel} does the reading. */
  @Override
  public @Nullable IReconciler getReconciler(ISourceViewer viewer) {
    return null;
  }

  @Override
  public IContentAssistant getContentAssistant(ISourceViewer viewer) {
    ContentAssistant assistant = new ContentAssistant();
    assistant.setContentAssistProcessor(new Assist(model), IDocument.DEFAULT_CONTENT_TYPE);
    assistant.enableColoredLabels(true);
    assistant.enableAutoInsert(true);
    assistant.setInformationControlCreator(getInformationControlCreator(viewer));
    return assistant;
  }

  @Override
  public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
    QuickAssistAssistant assistant = new QuickAssistAssistant();
    assistant.setQuickAssistProcessor(new QuickFixes(model));
    assistant.setInformationControlCreator(getInformationControlCreator(viewer));
    return assistant;
  }

  @Override
  public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
    return shell -> new Popup(shell, viewer.getTextWidget());
  }

  @Override
  public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
    return new HoverText(model);
  }

  @Override
  public IAnnotationHover getAnnotationHover(ISourceViewer viewer) {
    return new HoverText(model);
  }

  @Override
  public IAnnotationHover getOverviewRulerAnnotationHover(ISourceViewer viewer) {
    return new HoverText(model);
  }

  @Override
  public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
    return new IHyperlinkDetector[] {new DefinitionLinks(editor)};
  }

  @Override
  public IAutoEditStrategy[] getAutoEditStrategies(ISourceViewer viewer, String contentType) {
    return new IAutoEditStrategy[] {new AutoIndent()};
  }

  @Override
  public int getTabWidth(ISourceViewer viewer) {
    return Indentation.STEP.length();
  }

  @Override
  public String[] getIndentPrefixes(ISourceViewer viewer, String contentType) {
    return new String[] {Indentation.STEP, "\t", " ", ""};
  }
}
