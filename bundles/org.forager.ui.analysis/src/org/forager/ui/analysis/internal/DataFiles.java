package org.forager.ui.analysis.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.widgets.Display;
import org.forager.core.analysis.Option;
import org.forager.ui.editor.FileStamp;

/** Notices when a file that an analysis's options name, such as a fit's data, changes on disk. */
final class DataFiles {
  private static final int EVERY_MILLIS = 1000;

  private final Display display = Display.getCurrent();
  private final Runnable look = this::look;
  private final Runnable changed;
  private List<Path> files = List.of();
  private List<String> stamps = List.of();

  DataFiles(Runnable changed) {
    this.changed = changed;
  }

  /** Watches the files among these options, from the state that they are in now. */
  void watch(List<Option> declared, Map<String, String> options, Path folder) {
    try {
      files =
          declared.stream()
              .filter(one -> one.type() == Option.Type.FILE && options.containsKey(one.name()))
              .map(one -> folder.resolve(options.get(one.name())))
              .toList();
    } catch (InvalidPathException reportedByTheAnalysis) {
      files = List.of();
    }
    stamps = stamps();
    display.timerExec(files.isEmpty() ? -1 : EVERY_MILLIS, look);
  }

  void stop() {
    display.timerExec(-1, look);
  }

  private void look() {
    if (stamps.equals(stamps())) {
      display.timerExec(EVERY_MILLIS, look);
    } else {
      changed.run();
    }
  }

  private List<String> stamps() {
    return files.stream().map(FileStamp::of).toList();
  }
}
