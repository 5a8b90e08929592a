package org.forager.ui.teaching.views;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import org.forager.core.Place;
import org.forager.core.model.Model;
import org.forager.ui.analysis.LiveListener;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.Latest;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.jspecify.annotations.Nullable;

/**
 * A picture of the active model that is tied to its text both ways. It is made off the UI thread,
 * and only while it is in view.
 */
abstract class ModelView<P extends Paper> extends ViewPart {
  private @Nullable P paper;
  private @Nullable Label notice;
  private @Nullable Latest latest;
  private @Nullable LiveModel live;
  private boolean stale;

  /** Fills the row above the picture. */
  abstract void createTools(Composite row);

  abstract P createPaper(Composite parent, Consumer<Place> reveal);

  /** Adds what goes with the picture, once that is made. */
  void complete(Composite page) {}

  /** The caret or the picture has changed. */
  void caretMarked() {}

  /** Brings the picture up to date; null empties it. */
  abstract void show(@Nullable Model model);

  @Override
  public final void createPartControl(Composite parent) {
    Composite page = Widgets.paper(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
    Composite row = new Composite(page, SWT.NONE);
    GridDataFactory.fillDefaults().applyTo(row);
    createTools(row);
    GridLayoutFactory.fillDefaults()
        .margins(6, 2)
        .numColumns(row.getChildren().length)
        .applyTo(row);
    notice = new Label(page, SWT.WRAP);
    GridDataFactory.fillDefaults().indent(10, 4).hint(100, SWT.DEFAULT).applyTo(notice);
    P canvas = createPaper(page, this::reveal);
    paper = canvas;
    GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
    complete(page);
    Latest work = new Latest(page.getDisplay(), errors -> say(Background.text(errors)));
    latest = work;
    canvas.addListener(
        SWT.Paint,
        event -> {
          if (stale) {
            event.display.asyncExec(this::refresh);
          }
        });
    LiveModels.follow(
        getSite().getPage(),
        canvas,
        new LiveListener() {
          @Override
          public void modelChanged(@Nullable LiveModel model) {
            if (model != live) {
              work.cancel();
              show(null);
            }
            live = model;
            invalidate();
          }
        });
    Runnable leave =
        OpenModels.follow(
            getSite().getPage(),
            new ModelListener() {
              @Override
              public void caretMoved(OpenModel model, int offset) {
                markCaret();
              }
            });
    canvas.addListener(
        SWT.Dispose,
        event -> {
          leave.run();
          work.cancel();
        });
  }

  @Override
  public final void setFocus() {
    paper().setFocus();
  }

  final P paper() {
    return Objects.requireNonNull(paper);
  }

  final @Nullable LiveModel live() {
    return live;
  }

  /** Asks for a new picture, when one is next needed. */
  final void invalidate() {
    stale = true;
    paper().redraw();
  }

  final void submit(Latest.Work work) {
    Objects.requireNonNull(latest).submit(150, () -> work);
  }

  final void say(String words) {
    Label label = Objects.requireNonNull(notice);
    if (!label.getText().equals(Widgets.literal(words))) {
      label.setText(Widgets.literal(words));
      label.requestLayout();
    }
    Widgets.include(label, !words.isEmpty());
  }

  /** What must be said of the model itself, if anything. */
  final String standing() {
    if (live == null) {
      return "Open a model to see this.";
    }
    if (live.errors().isEmpty()) {
      return "";
    }
    return (live.model() == null ? "" : "This shows the model as it last was without errors.\n")
        + Background.text(live.errors().subList(0, 1));
  }

  /** Picks out what the caret is in, or else what is on its line. */
  final void markCaret() {
    caretMarked();
    if (live == null || !live.errors().isEmpty()) {
      paper().mark(place -> false);
      return;
    }
    OpenModel source = live.source();
    int caret = source.caret();
    String file = source.file().toString();
    List<Place> own = paper().places().stream().filter(place -> place.file().equals(file)).toList();
    Optional<Place> inner =
        own.stream()
            .filter(place -> place.offset() <= caret && caret <= place.offset() + place.length())
            .min(Comparator.comparingInt(Place::length));
    int line = line(source, caret);
    paper()
        .mark(
            place ->
                inner
                    .map(place::equals)
                    .orElseGet(() -> place.line() == line && place.file().equals(file)));
  }

  static void copy(String text) {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }

  private static int line(OpenModel source, int offset) {
    try {
      return source.document().getLineOfOffset(offset) + 1;
    } catch (BadLocationException outside) {
      return -1;
    }
  }

  private void reveal(Place place) {
    // While the text has errors, the picture's places are those of an older text.
    if (live != null && live.errors().isEmpty()) {
      live.source().reveal(place);
      markCaret();
    }
  }

  private void refresh() {
    if (stale && !paper().isDisposed()) {
      stale = false;
      say(standing());
      show(live == null ? null : live.model());
    }
  }
}
