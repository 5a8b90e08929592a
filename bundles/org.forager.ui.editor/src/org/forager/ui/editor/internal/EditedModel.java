package org.forager.ui.editor.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PartInitException;
import org.forager.core.Place;
import org.forager.core.Workers;
import org.forager.dsl.Reading;
import org.forager.dsl.ide.Completions;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.ModelEdits;
import org.forager.dsl.ide.NameRefactoring;
import org.forager.dsl.ide.TextChange;
import org.forager.ui.editor.FileStamp;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/** Reads an editor's text off the UI thread as it changes, and tells those who listen. */
public final class EditedModel implements OpenModel, IDocumentListener {
  /** Long enough to gather a burst of keys, and short beside the 300 ms allowed for a mark. */
  private static final int PAUSE_MILLIS = 60;

  private static final List<EditedModel> OPEN = new ArrayList<>();

  private final ModelEditor editor;
  private final Display display;
  private final ScheduledExecutorService reader =
      Executors.newSingleThreadScheduledExecutor(Workers::thread);
  private final List<ModelListener> listeners = new CopyOnWriteArrayList<>();
  private final List<Consumer<EditorText>> displays = new ArrayList<>();
  private final Map<Path, String> otherFiles = new HashMap<>();
  private IDocument document;
  private volatile Path file;
  private volatile String text;
  private volatile @Nullable EditorText latest;
  private @Nullable ScheduledFuture<?> pending;
  private int version;

  EditedModel(ModelEditor editor, Path file, IDocument document) {
    this.editor = editor;
    this.display = editor.getSite().getShell().getDisplay();
    this.file = file;
    this.document = document;
    this.text = document.get();
    document.addPrenotifiedDocumentListener(this);
    OPEN.add(this);
    readAfter(0);
    if (OPEN.size() == 1) {
      reader.schedule(() -> Workers.thread(Completions::warmUp).start(), 2, TimeUnit.SECONDS);
    }
  }

  public static List<OpenModel> all() {
    return List.copyOf(OPEN);
  }

  /** Follows the editor to another file, as after Save As. */
  void moveTo(Path newFile, IDocument newDocument) {
    document.removePrenotifiedDocumentListener(this);
    file = newFile;
    document = newDocument;
    text = newDocument.get();
    newDocument.addPrenotifiedDocumentListener(this);
    readAfter(0);
  }

  void used() {
    if (OPEN.remove(this)) {
      OPEN.addFirst(this);
    }
  }

  void close() {
    version++;
    document.removePrenotifiedDocumentListener(this);
    reader.shutdownNow();
    OPEN.remove(this);
    tell(listener -> listener.closed(this));
  }

  /** Adds a part of the editor that shows each reading, before the views hear of it. */
  void onRead(Consumer<EditorText> show) {
    displays.add(show);
  }

  /** The last text that was read, which typing may have overtaken. Any thread may ask. */
  @Nullable EditorText latest() {
    return latest;
  }

  /** The reading of the present text, or null if it is not done yet. Any thread may ask. */
  @Nullable EditorText upToDate() {
    EditorText source = latest;
    return source != null && source.text().equals(text) && source.file().equals(file)
        ? source
        : null;
  }

  /** The reading of the present text, made on the spot if need be. Any thread may ask. */
  EditorText current() {
    EditorText source = upToDate();
    return source != null ? source : EditorText.read(text, file, EditedModel::log);
  }

  @Override
  public EditorText text() {
    return current();
  }

  String typed() {
    return text;
  }

  /** Reads again if an imported model or a data file has changed. */
  void followOtherFiles() {
    boolean changed = false;
    for (Map.Entry<Path, String> other : otherFiles.entrySet()) {
      String stamp = FileStamp.of(other.getKey());
      changed |= !stamp.equals(other.setValue(stamp));
    }
    if (changed) {
      readAfter(0);
    }
  }

  @Override
  public void rename(String newName) {
    NameRefactoring renaming = NameRefactoring.at(current(), caret());
    String from = renaming.name().replace("`", "");
    String to = newName.strip().replace("`", "");
    apply(renaming.to(newName));
    if (!to.equals(from)) {
      tell(listener -> listener.renamed(this, from, to));
    }
  }

  void complain(String reason) {
    editor.complain(reason);
  }

  void caretMoved() {
    int offset = caret();
    tell(listener -> listener.caretMoved(this, offset));
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void documentChanged(DocumentEvent event) {
    text = document.get();
    readAfter(PAUSE_MILLIS);
  }

  private void readAfter(int millis) {
    if (pending != null) {
      pending.cancel(false);
    }
    int wanted = ++version;
    String snapshot = text;
    Path where = file;
    Runnable read = () -> SafeRunner.run(() -> read(snapshot, where, wanted));
    pending = reader.schedule(read, millis, TimeUnit.MILLISECONDS);
  }

  private void read(String snapshot, Path where, int wanted) {
    Map<Path, String> stamps = new HashMap<>();
    EditorText.filesNamedIn(snapshot, where)
        .forEach(other -> stamps.put(other, FileStamp.of(other)));
    EditorText source = EditorText.read(snapshot, where, EditedModel::log);
    if (display.isDisposed()) {
      return;
    }
    display.asyncExec(
        () -> {
          if (wanted == version) {
            latest = source;
            otherFiles.clear();
            otherFiles.putAll(stamps);
            displays.forEach(show -> SafeRunner.run(() -> show.accept(source)));
            tell(listener -> listener.read(this, source.reading()));
          }
        });
  }

  private static void log(Throwable fault) {
    ILog.of(EditedModel.class).error("A model could not be read", fault);
  }

  private void tell(Consumer<ModelListener> news) {
    listeners.forEach(listener -> SafeRunner.run(() -> news.accept(listener)));
  }

  @Override
  public Path file() {
    return file;
  }

  @Override
  public IDocument document() {
    return document;
  }

  @Override
  public IEditorPart editor() {
    return editor;
  }

  @Override
  public int caret() {
    return editor.caret();
  }

  @Override
  public @Nullable Reading reading() {
    EditorText source = latest;
    return source == null ? null : source.reading();
  }

  @Override
  public void addListener(ModelListener listener) {
    listeners.add(listener);
  }

  @Override
  public void removeListener(ModelListener listener) {
    listeners.remove(listener);
  }

  @Override
  public void apply(List<TextChange> edits) {
    DocumentEdits.apply(document, edits);
  }

  @Override
  public void reveal(Place place) {
    if (place.file().isEmpty()) {
      return;
    }
    Optional<Path> target = EditorText.fileOf(place);
    if (target.isPresent() && target.get().equals(file)) {
      editor.getSite().getPage().activate(editor);
      if (place.line() > 0 && place.offset() + place.length() <= document.getLength()) {
        editor.selectAndReveal(place.offset(), place.length());
      }
    } else if (target.filter(Files::isRegularFile).isPresent()) {
      try {
        OpenModel other = EditorInputs.open(editor.getSite().getPage(), target.get());
        other.reveal(
            new Place(
                other.file().toString(),
                place.line(),
                place.column(),
                place.offset(),
                place.length()));
      } catch (PartInitException e) {
        editor.complain(e.getStatus().getMessage());
      }
    }
  }

  @Override
  public void writeValues(Map<String, Double> values) {
    apply(ModelEdits.writeValues(current(), values));
  }

  @Override
  public void addScenario(String name, Map<String, Double> values) {
    add(ModelEdits.addScenario(current(), name, values));
  }

  @Override
  public void addAnalysis(String name, String kind, Map<String, String> options) {
    add(ModelEdits.addAnalysis(current(), name, kind, options));
  }

  private void add(TextChange edit) {
    apply(List.of(edit));
    String added = edit.text().strip();
    editor.selectAndReveal(edit.offset() + edit.text().indexOf(added), added.length());
  }
}
