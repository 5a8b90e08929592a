package org.forager.ui.analysis.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.forager.core.analysis.Monitor;
import org.forager.data.DataColumn;
import org.forager.data.DataDisplay;
import org.forager.data.DataFile;
import org.forager.data.RowTimes;

/**
 * A data file and what kinds of columns it has, all worked out off the UI thread.
 *
 * @param time the columns that are plainly time
 * @param numeric the other columns of numbers
 * @param groupings the columns that sort the rows into groups
 */
record LoadedData(
    DataFile file, List<DataColumn> time, List<DataColumn> numeric, List<DataColumn> groupings) {
  /** {@code names} are those by which a file that lies sideways is recognised, and turned. */
  static LoadedData read(Path path, List<String> names, Monitor monitor) {
    DataFile read =
        DataFile.read(
            path,
            done -> {
              if (monitor.cancelled()) {
                throw new CancellationException();
              }
              monitor.progress(done);
            });
    DataFile file = read.headed() ? read : read.wide(names);
    return new LoadedData(
        file,
        DataDisplay.times(file).map(RowTimes::sources).orElse(List.of()),
        DataDisplay.numeric(file),
        DataDisplay.groupings(file));
  }
}
