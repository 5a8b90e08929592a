package org.forager.ui.editor.internal;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.handlers.HandlerUtil;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.dsl.ide.BracketPair;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.Formatter;
import org.forager.dsl.ide.LineComments;
import org.forager.dsl.ide.NameRefactoring;
import org.forager.dsl.ide.Navigation;
import org.jspecify.annotations.Nullable;

/** Carries out the commands of the Source menu, and the Platform's Next, Previous and Back. */
public final class SourceCommands extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (HandlerUtil.getActiveEditor(event) instanceof ModelEditor editor) {
      String id = event.getCommand().getId();
      try {
        switch (id.substring(id.lastIndexOf('.') + 1)) {
          case "format" -> format(editor);
          case "rename" -> rename(editor);
          case "definition" -> goToDefinition(editor);
          case "toggleComment" -> toggleComment(editor);
          case "matchingBracket" -> goToMatchingBracket(editor);
          case "next" -> editor.gotoAnnotation(true);
          case "previous" -> editor.gotoAnnotation(false);
          case "backwardHistory" -> goBack(editor);
          default -> throw new IllegalArgumentException(id);
        }
      } catch (ForagerException e) {
        editor.complain(e.messages().getFirst().text());
      }
    }
    return null;
  }

  /** Goes to a place, so that Back returns. */
  static void jump(ModelEditor editor, Place place) {
    editor.getSite().getPage().getNavigationHistory().markLocation(editor);
    editor.model().reveal(place);
  }

  private static void goBack(ModelEditor editor) {
    ActionFactory.IWorkbenchAction back =
        ActionFactory.BACKWARD_HISTORY.create(editor.getSite().getWorkbenchWindow());
    try {
      back.run();
    } finally {
      back.dispose();
    }
  }

  private static void format(ModelEditor editor) {
    EditorText source = editor.model().current();
    if (source.reading().isWellFormed()) {
      editor.model().apply(Formatter.edits(source));
    } else {
      editor.complain("Text can be formatted once its marked errors are mended.");
    }
  }

  private static void goToDefinition(ModelEditor editor) {
    Navigation.definition(editor.model().current(), editor.caret())
        .ifPresentOrElse(
            link -> jump(editor, link.to()),
            () -> editor.complain("No file defines what is at the caret."));
  }

  private static void goToMatchingBracket(ModelEditor editor) {
    int caret = editor.caret();
    BracketPair.beside(editor.model().typed(), caret)
        .ifPresentOrElse(
            pair ->
                editor.selectAndReveal(
                    (pair.isAtOpening(caret) ? pair.closing() : pair.opening()) + 1, 0),
            () -> editor.complain("There is no pair of brackets at the caret."));
  }

  private static void toggleComment(ModelEditor editor) {
    if (editor.getSelectionProvider().getSelection() instanceof ITextSelection selection) {
      EditedModel model = editor.model();
      model.apply(LineComments.toggle(model.typed(), selection.getOffset(), selection.getLength()));
    }
  }

  private static void rename(ModelEditor editor) {
    EditedModel model = editor.model();
    NameRefactoring renaming = NameRefactoring.at(model.current(), editor.caret());
    InputDialog dialog =
        new InputDialog(
            editor.getSite().getShell(),
            "Rename",
            "New name for '" + renaming.name().replace("&", "&&") + "':",
            renaming.name(),
            name -> objection(renaming, name));
    if (dialog.open() == Window.OK) {
      // The file may have been loaded again while the dialog was open.
      model.rename(dialog.getValue());
    }
  }

  private static @Nullable String objection(NameRefactoring renaming, String name) {
    try {
      renaming.to(name);
      return null;
    } catch (ForagerException e) {
      return e.messages().getFirst().text();
    }
  }
}
