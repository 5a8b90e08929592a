package org.forager.ui.editor.internal;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.projection.ProjectionSupport;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.views.contentoutline.ContentOutline;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/** The editor of model files: the Platform's text editor, with the language's services attached. */
public final class ModelEditor extends TextEditor {
  private @Nullable EditedModel model;
  private @Nullable DiskWatch disk;
  private @Nullable Problems problems;
  private @Nullable OutlinePage outline;
  private boolean dark;

  @Override
  protected void initializeEditor() {
    super.initializeEditor();
    setEditorContextMenuId("#ModelEditorContext");
  }

  @Override
  protected void initializeKeyBindingScopes() {
    setKeyBindingScopes(new String[] {"org.forager.ui.editor.context"});
  }

  @Override
  protected void setDocumentProvider(IEditorInput input) {
    setDocumentProvider(ModelDocuments.SHARED);
  }

  @Override
  protected void doSetInput(IEditorInput input) throws CoreException {
    super.doSetInput(input);
    Path file = EditorInputs.path(input);
    if (model != null && file != null) {
      model.moveTo(file, document());
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    Path file = Objects.requireNonNull(EditorInputs.path(getEditorInput()));
    EditedModel live = new EditedModel(this, file, document());
    model = live;
    setSourceViewerConfiguration(new ModelViewerConfiguration(this, live, getPreferenceStore()));
    super.createPartControl(parent);

    ProjectionViewer viewer = viewer();
    new ProjectionSupport(viewer, getAnnotationAccess(), getSharedColors()).install();
    viewer.doOperation(ProjectionViewer.TOGGLE);
    Brackets.install(viewer, live);
    Occurrences occurrences = new Occurrences(viewer, live);
    problems = new Problems(viewer);
    disk = new DiskWatch(this, live, viewer.getTextWidget());

    live.onRead(problems::show);
    live.onRead(source -> viewer.invalidateTextPresentation());
    live.onRead(source -> Folding.show(viewer, source));
    live.onRead(source -> occurrences.show());
    live.onRead(
        source -> {
          if (outline != null) {
            outline.show(source);
          }
        });
    viewer.addPostSelectionChangedListener(
        event -> {
          occurrences.show();
          live.caretMoved();
        });
    viewer.getTextWidget().addListener(SWT.FocusIn, event -> live.used());
    viewer.getTextWidget().addPaintListener(event -> followTheme());
    viewer.getTextWidget().addModifyListener(event -> clearStatusLine());
    viewer.getTextWidget().addCaretListener(event -> clearStatusLine());
    ProblemsViewLink.install(getSite().getPage());
    parent.getDisplay().asyncExec(this::fillOutline);
  }

  /** A theme sets the background in several steps, and tells of none. */
  private void followTheme() {
    Control text = viewer().getTextWidget();
    if (dark != Colouring.isDark(text)) {
      dark = !dark;
      text.getDisplay().asyncExec(this::recolour);
    }
  }

  private void recolour() {
    if (getSourceViewer() != null) {
      getSourceViewer().invalidateTextPresentation();
      if (outline != null) {
        Optional.ofNullable(model().latest()).ifPresent(outline::show);
      }
    }
  }

  private void clearStatusLine() {
    setStatusLineErrorMessage(null);
    setStatusLineMessage(null);
  }

  /** After a restart, the Outline view hears of an editor only once that has had the focus. */
  private void fillOutline() {
    IWorkbenchPage page = getSite().getPage();
    if (outline == null
        && getSourceViewer() != null
        && page.getActiveEditor() == this
        && page.findView(IPageLayout.ID_OUTLINE) instanceof ContentOutline view) {
      view.partBroughtToTop(this);
    }
  }

  @Override
  protected void createActions() {
    super.createActions();
    setAction(
        ITextEditorActionConstants.RULER_CLICK,
        new Action() {
          @Override
          public void run() {
            mendLine(getVerticalRuler().getLineOfLastMouseButtonActivity() + 1);
          }
        });
  }

  /** A click on a mark in the margin offers its quick fixes. */
  private void mendLine(int line) {
    model().current().messages().stream()
        .filter(message -> message.place().line() == line && !message.fixes().isEmpty())
        .findFirst()
        .ifPresent(
            message -> {
              model().reveal(message.place());
              viewer().doOperation(ISourceViewer.QUICK_ASSIST);
            });
  }

  @Override
  protected ISourceViewer createSourceViewer(Composite parent, IVerticalRuler ruler, int styles) {
    ISourceViewer viewer =
        new ProjectionViewer(parent, ruler, getOverviewRuler(), isOverviewRulerVisible(), styles);
    getSourceViewerDecorationSupport(viewer);
    return viewer;
  }

  @Override
  public void setFocus() {
    super.setFocus();
    if (model != null) {
      model.used();
    }
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    if (disk == null || disk.look()) {
      performSave(true, monitor);
    }
  }

  @Override
  protected void editorContextMenuAboutToShow(IMenuManager menu) {
    super.editorContextMenuAboutToShow(menu);
    menu.remove("Preferences.ContextAction");
    // The only submenu is the Platform's Show In.
    Stream.of(menu.getItems()).filter(IMenuManager.class::isInstance).forEach(menu::remove);
  }

  /** {@link ModelDocuments} finds the encoding by itself. */
  @Override
  protected void installEncodingSupport() {}

  @Override
  protected boolean isPrefQuickDiffAlwaysOn() {
    return false;
  }

  @Override
  protected boolean isTabsToSpacesConversionEnabled() {
    return true;
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> type) {
    if (type == OpenModel.class) {
      return type.cast(model);
    }
    if (type == IContentOutlinePage.class && model != null) {
      outline = new OutlinePage(this, model);
      return type.cast(outline);
    }
    return super.getAdapter(type);
  }

  @Override
  public void dispose() {
    if (problems != null) {
      problems.clear();
    }
    if (model != null) {
      model.close();
    }
    super.dispose();
  }

  EditedModel model() {
    return Objects.requireNonNull(model);
  }

  ProjectionViewer viewer() {
    return (ProjectionViewer) getSourceViewer();
  }

  int caret() {
    return getSelectionProvider() != null
            && getSelectionProvider().getSelection() instanceof ITextSelection selection
        ? Math.max(0, selection.getOffset())
        : 0;
  }

  /** Says in the status line why something was not done. */
  void complain(String reason) {
    setStatusLineErrorMessage(reason);
  }

  private IDocument document() {
    return getDocumentProvider().getDocument(getEditorInput());
  }
}
