package org.forager.ui.analysis.internal.fit;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Option;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.analysis.ResultAction;
import org.forager.ui.analysis.internal.data.DataPreview;

/**
 * Previews a file, and opens a fit with nothing to estimate, which draws it over the time course.
 */
public final class AddData implements ResultAction {
  @Override
  public boolean enabled(LiveResult course) {
    return course.owner().model() != null;
  }

  @Override
  public void run(LiveResult course, Shell shell) {
    Path folder = course.owner().source().file().toAbsolutePath().resolveSibling("");
    FileDialog dialog = new FileDialog(shell, SWT.OPEN);
    dialog.setText("Add Data");
    dialog.setFilterPath(folder.toString());
    dialog.setFilterNames("Data files", "All files");
    dialog.setFilterExtensions("*.csv;*.tsv;*.txt;*.dat;*.xlsx;*.CSV;*.TXT", "*");
    String answer = dialog.open();
    if (answer != null) {
      Path file = Path.of(answer);
      Map<String, String> options = new LinkedHashMap<>(course.options());
      options.keySet().retainAll(Analyses.COMMON.stream().map(Option::name).toList());
      options.put(
          "data",
          file.startsWith(folder)
              ? folder.relativize(file).toString().replace(File.separatorChar, '/')
              : answer);
      DataPreview.ask(shell, Objects.requireNonNull(course.owner().model()), folder, options)
          .ifPresent(chosen -> course.owner().open("fit", chosen));
    }
  }
}
