package org.forager.ui.editor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.ui.texteditor.ITextEditor;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditingTest {
  private static final String TEXT =
      """
      model M
      parameter growth = 1 in 0 .. 2
      resource prey {
        starts 1
        renews growth * prey
      }
      """;

  @TempDir Path folder;

  private OpenModel open() throws Exception {
    return Desk.open(folder.resolve("m.crm"), TEXT);
  }

  @AfterEach
  void closeAll() {
    Desk.page().closeAllEditors(false);
  }

  private List<Integer> problemLines() {
    try {
      return Stream.of(
              ResourcesPlugin.getWorkspace()
                  .getRoot()
                  .findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE))
          .map(marker -> marker.getAttribute(IMarker.LINE_NUMBER, 0))
          .toList();
    } catch (CoreException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aTypoIsMarkedListedAndMended() throws Exception {
    OpenModel model = open();
    Desk.caretAfter(model, "* prey");
    Desk.type(model, "y");
    Desk.awaitReading(model);
    assertEquals(List.of("preyy"), Desk.marked(model, "error"));
    Desk.await("a row in Problems", () -> problemLines().equals(List.of(5)));

    var viewer = Desk.viewer(model);
    ICompletionProposal[] fixes =
        viewer
            .getQuickAssistAssistant()
            .getQuickAssistProcessor()
            .computeQuickAssistProposals(viewer.getQuickAssistInvocationContext());
    fixes[0].apply(model.document());
    assertEquals(TEXT, model.document().get());
    Desk.await("the row to go", () -> problemLines().isEmpty());
    assertEquals(List.of(), Desk.marked(model, "error"));
  }

  @Test
  void namesAreColouredByRoleAndTheirUsesMarked() throws Exception {
    OpenModel model = open();
    StyledText widget = Desk.viewer(model).getTextWidget();
    List<Object> colours =
        Stream.of(TEXT.indexOf("growth"), TEXT.lastIndexOf("growth"), TEXT.lastIndexOf("prey"))
            .<Object>map(offset -> widget.getStyleRangeAtOffset(offset).foreground.getRGB())
            .toList();
    assertEquals(colours.get(0), colours.get(1));
    assertNotEquals(colours.get(1), colours.get(2));
    ((ITextEditor) model.editor()).selectAndReveal(TEXT.indexOf("growth"), 0);
    Desk.await(
        "occurrences", () -> Desk.marked(model, "occurrence").equals(List.of("growth", "growth")));
  }

  @Test
  void goesToTheNextProblemToADefinitionAndBack() throws Exception {
    OpenModel model = Desk.open(folder.resolve("m.crm"), TEXT.replace("* prey", "* pery"));
    String text = model.document().get();
    Desk.command(model, "org.eclipse.ui.navigate.next");
    assertEquals(text.indexOf("pery"), model.caret());
    Desk.caretAfter(model, "renews gr");
    int use = model.caret();
    Desk.command(model, "definition");
    assertEquals(text.indexOf("growth"), model.caret());
    Desk.command(model, "org.eclipse.ui.navigate.backwardHistory");
    assertEquals(use, model.caret());
  }

  @Test
  void typingABlockIndentsAndClosesIt() throws Exception {
    OpenModel model = open();
    Desk.caretAfter(model, "}\n");
    Desk.type(model, "consumer c {\nstarts 1\nloses 1\n}");
    assertEquals(TEXT + "consumer c {\n  starts 1\n  loses 1\n}", model.document().get());
  }

  @Test
  void aSingleCompletionIsInserted() throws Exception {
    OpenModel model = open();
    Desk.caretAfter(model, "* prey");
    Desk.type(model, " / grow");
    Desk.viewer(model).doOperation(ISourceViewer.CONTENTASSIST_PROPOSALS);
    Desk.await("the completion", () -> model.document().get().contains("prey / growth\n"));
  }

  @Test
  void renameIsOneUndoableChange() throws Exception {
    OpenModel model = open();
    Desk.caretAfter(model, "renews gr");
    Desk.answer("Rename", "r", "OK");
    Desk.command(model, "rename");
    assertEquals(TEXT.replace("growth", "r"), model.document().get());
    Desk.viewer(model).doOperation(ITextOperationTarget.UNDO);
    assertEquals(TEXT, model.document().get());
    assertFalse(model.editor().isDirty());
  }

  @Test
  void valuesAreWrittenAsOneUndoableChange() throws Exception {
    OpenModel model = open();
    model.writeValues(Map.of("growth", 0.5, "prey", 3.0));
    assertEquals(
        TEXT.replace("= 1", "= 0.5").replace("starts 1", "starts 3"), model.document().get());
    Desk.viewer(model).doOperation(ITextOperationTarget.UNDO);
    assertEquals(TEXT, model.document().get());
  }

  @Test
  void formattingALongModelIsOneUndoableChangeAndKeepsItsColours() throws Exception {
    String untidy =
        IntStream.range(0, 100)
            .mapToObj(i -> "let a" + i + "=t+1\n")
            .collect(Collectors.joining("", "model M\n", ""));
    OpenModel model = Desk.open(folder.resolve("m.crm"), untidy);
    Desk.command(model, "format");
    assertEquals(untidy.replace("=t+1", " = t + 1"), model.document().get());
    Desk.awaitReading(model);
    assertNotNull(
        Desk.viewer(model)
            .getTextWidget()
            .getStyleRangeAtOffset(model.document().get().lastIndexOf("let"))
            .foreground);
    Desk.viewer(model).doOperation(ITextOperationTarget.UNDO);
    assertEquals(untidy, model.document().get());
  }

  @Test
  void formatsCommentsAndFolds() throws Exception {
    OpenModel model =
        Desk.open(folder.resolve("m.crm"), TEXT.replace(" * ", "*").replace("  ", ""));
    Desk.command(model, "format");
    assertEquals(TEXT, model.document().get());
    Desk.caretAfter(model, "starts");
    Desk.command(model, "toggleComment");
    assertEquals(TEXT.replace("starts", "// starts"), model.document().get());
    Desk.awaitReading(model);
    Desk.viewer(model).doOperation(ProjectionViewer.COLLAPSE_ALL);
    assertFalse(Desk.viewer(model).getTextWidget().getText().contains("renews"));
  }

  @Test
  void goesToADefinitionInAnImportAndViewsFollow() throws Exception {
    Path rules = Files.writeString(folder.resolve("rules.crm"), "model Rules\nparameter k = 2\n");
    OpenModel model =
        Desk.open(folder.resolve("m.crm"), "model M\nimport \"rules.crm\"\nlet a = k\n");
    List<String> active = new ArrayList<>();
    Runnable stop =
        OpenModels.follow(
            Desk.page(),
            new ModelListener() {
              @Override
              public void activated(OpenModel now) {
                active.add(now == null ? "none" : now.file().getFileName().toString());
              }
            });
    Desk.caretAfter(model, "a = k");
    Desk.command(model, "definition");
    OpenModel imported = OpenModels.active(Desk.page());
    assertEquals(rules, imported.file());
    assertEquals("model Rules\nparameter ".length(), imported.caret());
    Desk.page().closeEditor(imported.editor(), false);
    Files.writeString(rules, "model Rules\n");
    Desk.await("the import's change", () -> Desk.marked(model, "error").equals(List.of("k")));
    closeAll();
    stop.run();
    assertEquals(List.of("m.crm", "rules.crm", "m.crm", "none"), active);
  }
}
