package org.forager.ui.teaching.views;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.TextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolBar;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.dsl.Language;
import org.forager.dsl.Reading;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.drawing.DrawingEdits;
import org.forager.dsl.ide.drawing.DrawnEdit;
import org.forager.dsl.ide.drawing.DrawnPart;
import org.forager.dsl.ide.drawing.FlowShape;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the gestures of drawing. The chosen part is the one at the editor's caret, so the
 * text holds all the state; {@link DrawingEdits} says what each gesture does to it.
 */
final class DiagramEditing {
  private final Supplier<@Nullable OpenModel> active;
  private final PartPanel panel;

  /** The text and the caret for which the panel's words were chosen. */
  private List<Object> advised = List.of();

  DiagramEditing(Composite page, Supplier<@Nullable OpenModel> active) {
    this.active = active;
    ToolBar bar = new ToolBar(page, SWT.FLAT | SWT.RIGHT);
    bar.moveAbove(null);
    GridDataFactory.fillDefaults().indent(6, 2).applyTo(bar);
    adder(
        bar,
        "Resource",
        "Adds a food that renews itself",
        (text, chosen) -> DrawingEdits.addResource(text));
    adder(
        bar,
        "Consumer",
        "Adds a population that can eat",
        (text, chosen) -> DrawingEdits.addConsumer(text));
    adder(bar, "Stage", "Adds a stage of life to the chosen consumer", DrawingEdits::addStage);
    adder(
        bar,
        "Level",
        "Adds a level to the chosen resource in levels, or else a new such resource",
        DrawingEdits::addLevel);
    panel = new PartPanel(page, this);
    GridDataFactory.fillDefaults().applyTo(panel);
  }

  private void adder(
      ToolBar bar,
      String what,
      String tip,
      BiFunction<EditorText, @Nullable DrawnPart, DrawnEdit> gesture) {
    Widgets.tool(
        bar,
        SWT.PUSH,
        "+ " + what,
        tip,
        item -> draw(text -> gesture.apply(text, chosen().orElse(null))));
  }

  /** What is typed to change a part: the name of a box, or the formula of an arrow. */
  static String wordsOf(DrawnPart part) {
    return part.isBox() ? part.name() : part.formula();
  }

  Optional<DrawnPart> chosen() {
    OpenModel source = active.get();
    return source == null ? Optional.empty() : DrawnPart.at(source.text(), source.caret());
  }

  /** Moves the caret, and leaves the focus where it is. */
  void choose(int offset) {
    OpenModel source = active.get();
    if (source != null) {
      source.editor().getSite().getSelectionProvider().setSelection(new TextSelection(offset, 0));
      show(source);
    }
  }

  /** Follows the caret, unless that would mean reading the text between two keys. */
  void refresh() {
    OpenModel source = active.get();
    Reading reading = source == null ? null : source.reading();
    if (source == null) {
      panel.show(null);
      panel.say("", false);
    } else if (reading != null && reading.text().equals(source.document().get())) {
      show(source);
    }
  }

  private void show(OpenModel source) {
    List<Object> state = List.of(source.document().get(), source.caret());
    if (!state.equals(advised)) {
      advised = state;
      DrawnPart part = chosen().orElse(null);
      panel.show(part);
      panel.say(advice(part), false);
    }
  }

  private static String advice(@Nullable DrawnPart part) {
    if (part == null) {
      return "Add a resource and a consumer with the buttons above. Then drag from the food to the consumer.";
    }
    return switch (part.kind()) {
      case POOL, PATCHES ->
          "Pick how it renews, or drag from its box to a consumer that is to eat it.";
      case LEVELS, LEVEL ->
          "Drag from a level to a consumer that is to eat it, or to another level.";
      case CONSUMER -> "Drag from a food to its box to make it eat.";
      case STAGE -> "Drag from a food to its box to make it eat, or from its box to another stage.";
      case FEEDING ->
          "Pick how one consumer's intake rises with the food. Type II can make the two cycle.";
      case RENEWAL -> "Pick how the renewal depends on the resource, or type a formula.";
      default -> part.isBox() ? "Type a name and press Enter." : "Type a formula and press Enter.";
    };
  }

  void connect(Place from, Place to) {
    draw(text -> DrawingEdits.connect(partAt(text, from), partAt(text, to)));
  }

  private static DrawnPart partAt(EditorText text, Place place) {
    return DrawnPart.at(text, place.offset())
        .orElseThrow(() -> ForagerException.usage("Drag from one box to another."));
  }

  void reshape(FlowShape shape) {
    chosen().ifPresent(part -> draw(text -> DrawingEdits.reshape(part, shape)));
  }

  void delete() {
    chosen().ifPresent(part -> draw(text -> DrawingEdits.delete(part)));
  }

  /** Renames the chosen box, or changes the chosen arrow's formula. Says whether that was done. */
  boolean rewrite(String typed) {
    DrawnPart part = chosen().orElse(null);
    if (part == null || typed.strip().equals(wordsOf(part))) {
      return true;
    }
    if (!part.isBox()) {
      return draw(text -> DrawingEdits.setFormula(part, typed));
    }
    return attempt(
        source -> {
          choose(part.nameOffset());
          source.rename(Language.written(typed.strip()));
          show(source);
        });
  }

  /** Undoes or redoes in the text, with an operation of {@link ITextOperationTarget}. */
  void operate(int operation) {
    attempt(
        source -> {
          ITextOperationTarget target = source.editor().getAdapter(ITextOperationTarget.class);
          if (target != null && target.canDoOperation(operation)) {
            target.doOperation(operation);
            show(source);
          }
        });
  }

  void fill(Menu menu, Runnable editInPlace) {
    chosen()
        .ifPresent(
            part -> {
              Widgets.item(menu, part.isBox() ? "Rename\tF2" : "Edit the Formula\tF2", editInPlace);
              if (part.kind() == DrawnPart.Kind.CONSUMER || part.kind() == DrawnPart.Kind.STAGE) {
                Widgets.item(menu, "Add a Loss", () -> draw(text -> DrawingEdits.addLoss(part)));
              }
              if (part.kind() == DrawnPart.Kind.STAGE) {
                Widgets.item(
                    menu, "Choose All of " + part.top().name(), () -> choose(part.top().offset()));
              }
              Widgets.item(menu, "Delete\tDelete", this::delete);
              Widgets.separator(menu);
            });
    Widgets.item(menu, "Undo", () -> operate(ITextOperationTarget.UNDO));
  }

  private boolean draw(Function<EditorText, DrawnEdit> gesture) {
    return attempt(
        source -> {
          DrawnEdit edit = gesture.apply(source.text());
          source.apply(edit.changes());
          choose(edit.focus());
          if (!edit.declared().isEmpty()) {
            panel.say(
                "New in Parameters: "
                    + String.join(", ", edit.declared())
                    + ". "
                    + advice(chosen().orElse(null)),
                false);
          }
        });
  }

  private boolean attempt(Consumer<OpenModel> work) {
    OpenModel source = active.get();
    try {
      if (source == null) {
        throw ForagerException.usage("To draw, first open a model, or choose File > New Model.");
      }
      work.accept(source);
      return true;
    } catch (ForagerException refused) {
      panel.say(refused.messages().getFirst().text(), true);
      return false;
    }
  }
}
