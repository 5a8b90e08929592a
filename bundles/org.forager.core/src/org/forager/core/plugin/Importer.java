package org.forager.core.plugin;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.forager.core.Message;

/** Reads a model in another format; for {@code org.forager.core.importers}. */
public interface Importer {
  /**
   * The model as the text of a {@code .crm} file.
   *
   * @throws ForagerException naming whatever cannot be carried over
   */
  String read(Path file);

  /**
   * As {@link #read(Path)}, telling {@code doubts} of whatever may not mean the same afterwards.
   */
  default String read(Path file, Consumer<Message> doubts) {
    return read(file);
  }
}
