package org.forager.ui.teaching.views;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.handlers.IHandlerService;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.core.model.Model;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.SavedAnalysis;
import org.forager.dsl.Reading;
import org.forager.presentation.diagram.FlowSizes;
import org.forager.presentation.diagram.FoodWebDiagram;
import org.forager.presentation.diagram.SvgDiagramCanvas;
import org.forager.ui.analysis.Exports;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/**
 * Who eats what in the active model, to look at or to draw in, and if asked, how much at a time.
 */
public final class DiagramView extends ModelView<DiagramSheet> {
  private static final int NOTCHES = 200;
  private static final double USUAL_END = 100;

  private boolean valued;
  private String time = "0";

  /** What the diagram on the paper was laid out for. */
  private @Nullable EquationSystem drawn;

  private boolean drawnValued;

  /** The text that the diagram's places lie in. */
  private String drawnText = "";

  private @Nullable DiagramEditing editing;

  @Override
  void createTools(Composite row) {
    ToolItem flows =
        Widgets.tool(
            new ToolBar(row, SWT.FLAT),
            SWT.CHECK,
            "Flows at t =",
            "Draws each arrow as wide as its flow at this time of a run.",
            item -> {
              valued = item.getSelection();
              invalidate();
            });
    Text field = new Text(row, SWT.BORDER | SWT.RIGHT);
    field.setText(time);
    GridDataFactory.swtDefaults().hint(56, SWT.DEFAULT).applyTo(field);
    Scale slider = new Scale(row, SWT.HORIZONTAL);
    slider.setMaximum(NOTCHES);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .applyTo(slider);
    Widgets.tool(
        new ToolBar(row, SWT.FLAT),
        SWT.PUSH,
        "Export SVG…",
        "Saves the diagram as it is shown.",
        item -> export());

    field.addListener(
        SWT.Modify,
        event -> {
          time = field.getText();
          valued = true;
          flows.setSelection(true);
          if (!slider.isFocusControl()) {
            Numbers.parse(time)
                .ifPresent(
                    at ->
                        slider.setSelection(
                            (int) Math.round(Math.clamp(at / end(), 0, 1) * NOTCHES)));
          }
          invalidate();
        });
    slider.addListener(
        SWT.Selection,
        event -> {
          double at = end() * slider.getSelection() / NOTCHES;
          field.setText(Numbers.rounded(drawn != null && drawn.discrete() ? Math.rint(at) : at, 6));
        });
  }

  @Override
  DiagramSheet createPaper(Composite parent, Consumer<Place> reveal) {
    // A click leaves the focus here, for the keys of drawing.
    return new DiagramSheet(parent, place -> {});
  }

  @Override
  void complete(Composite page) {
    DiagramEditing gestures = new DiagramEditing(page, this::source);
    editing = gestures;
    HelpTopics.set(page, "drawing");
    DiagramInput input = new DiagramInput(paper(), gestures, this::isCurrent);
    paper().addListener(SWT.MouseDown, event -> markCaret());
    handle(ActionFactory.UNDO, () -> gestures.operate(ITextOperationTarget.UNDO));
    handle(ActionFactory.REDO, () -> gestures.operate(ITextOperationTarget.REDO));
    handle(
        ActionFactory.SAVE,
        () ->
            Optional.ofNullable(source())
                .ifPresent(open -> getSite().getPage().saveEditor(open.editor(), false)));
    handle(ActionFactory.RENAME, input::editInPlace);
  }

  private void handle(ActionFactory command, Runnable work) {
    getSite()
        .getService(IHandlerService.class)
        .activateHandler(
            command.getCommandId(),
            new AbstractHandler() {
              @Override
              public @Nullable Object execute(ExecutionEvent event) {
                work.run();
                return null;
              }
            });
  }

  private @Nullable OpenModel source() {
    LiveModel live = live();
    return live == null ? null : live.source();
  }

  private boolean isCurrent() {
    OpenModel source = source();
    return source != null && source.document().get().equals(drawnText);
  }

  @Override
  void caretMarked() {
    if (editing != null && paper().isVisible()) {
      editing.refresh();
    }
  }

  /** The text that the compiled model was read from; empty while the two differ. */
  private String compiledText() {
    if (live() instanceof Session session) {
      Snapshot snapshot = session.snapshot();
      Reading reading = session.source().reading();
      if (snapshot != null && reading != null && snapshot.system().equals(reading.system())) {
        return reading.text();
      }
    }
    return "";
  }

  @Override
  void show(@Nullable Model model) {
    if (model == null) {
      drawn = null;
      paper().setContent(null, null);
      caretMarked();
      return;
    }
    boolean withFlows = valued;
    String at = time;
    String text = compiledText();
    FoodWebDiagram old =
        model.system() == drawn && withFlows == drawnValued ? paper().diagram() : null;
    submit(
        ticket -> {
          FoodWebDiagram diagram = old;
          try {
            diagram = old == null ? new FoodWebDiagram(model, withFlows) : old;
            FlowSizes flows =
                withFlows
                    ? FlowSizes.at(
                        diagram, model, Numbers.parse(at).orElse(Double.NaN), ticket::cancelled)
                    : null;
            return present(
                model,
                text,
                withFlows,
                diagram,
                flows,
                flows == null ? "" : String.join(" ", flows.caption()));
          } catch (ForagerException refused) {
            Runnable bare = present(model, text, withFlows, diagram, null, "");
            return () -> {
              bare.run();
              say(Background.text(refused.messages()));
            };
          }
        });
  }

  private Runnable present(
      Model model,
      String text,
      boolean withFlows,
      @Nullable FoodWebDiagram diagram,
      @Nullable FlowSizes flows,
      String caption) {
    return () -> {
      drawn = model.system();
      drawnValued = withFlows;
      drawnText = text;
      paper().setContent(diagram, flows);
      say((standing() + "\n" + caption).strip());
      markCaret();
    };
  }

  /** The slider ends where the first saved analysis with an end does. */
  private double end() {
    LiveModel live = live();
    Model model = live == null ? null : live.model();
    if (model == null) {
      return USUAL_END;
    }
    return model.system().analyses().stream()
        .map(
            saved ->
                saved.options().get("until") instanceof SavedAnalysis.Formula until
                    ? model.evaluate(until.value())
                    : 0)
        .filter(until -> until > 0 && Double.isFinite(until))
        .findFirst()
        .orElse(USUAL_END);
  }

  private void export() {
    LiveModel live = live();
    FoodWebDiagram diagram = paper().diagram();
    FlowSizes flows = paper().flows();
    if (live != null && diagram != null) {
      Exports.save(
          getSite().getShell(),
          live,
          "diagram",
          "svg",
          file -> WholeFile.write(file, SvgDiagramCanvas.svg(diagram, flows)));
    }
  }
}
