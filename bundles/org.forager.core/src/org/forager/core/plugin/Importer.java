package org.forager.core.plugin;

import java.nio.file.Path;

/** Reads a model in another format; for {@code org.forager.core.importers}. */
public interface Importer {
  /**
   * The model as the text of a {@code .crm} file.
   *
   * @throws ForagerException naming whatever cannot be carried over
   */
  String read(Path file);
}
