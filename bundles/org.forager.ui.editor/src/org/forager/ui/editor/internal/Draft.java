package org.forager.ui.editor.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.core.Workers;
import org.osgi.framework.FrameworkUtil;

/**
 * Keeps a copy of a document's unsaved text on disk, in case the process is killed. The copy's
 * first line is the model file's URI, and its name starts with the process that owns it.
 */
final class Draft implements IDocumentListener {
  static final String ENDING = ".draft";

  private static final int DELAY_MILLIS = 200;
  private static final ScheduledExecutorService WRITER =
      Executors.newSingleThreadScheduledExecutor(Workers::thread);

  private final Path model;
  private final IDocument document;
  private final Path copy =
      folder().resolve(owner(ProcessHandle.current()) + UUID.randomUUID() + ENDING);
  private final AtomicBoolean due = new AtomicBoolean();
  private volatile String text;
  private String savedText;

  Draft(Path model, IDocument document, String savedText) {
    this.model = model;
    this.document = document;
    this.savedText = savedText;
    this.text = savedText;
    document.addDocumentListener(this);
  }

  static Path folder() {
    return Platform.getStateLocation(FrameworkUtil.getBundle(Draft.class))
        .toPath()
        .resolve("drafts");
  }

  /** Process ids are used again, so the time of the start goes with it. */
  static String owner(ProcessHandle process) {
    long start = process.info().startInstant().map(at -> at.getEpochSecond()).orElse(0L);
    return process.pid() + "_" + start + "_";
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void documentChanged(DocumentEvent event) {
    text = document.get();
    if (due.compareAndSet(false, true)) {
      WRITER.schedule(this::write, DELAY_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** The model file now holds this text. */
  synchronized void saved(String onDisk) {
    savedText = onDisk;
    write();
  }

  void discard() {
    document.removeDocumentListener(this);
    saved(text);
  }

  synchronized void write() {
    due.set(false);
    String latest = text;
    try {
      if (latest.equals(savedText)) {
        Files.deleteIfExists(copy);
      } else {
        WholeFile.write(copy, model.toUri() + "\n" + latest);
      }
    } catch (IOException | ForagerException e) {
      ILog.of(Draft.class).warn("Unsaved text of " + model + " cannot be kept safe.", e);
    }
  }
}
