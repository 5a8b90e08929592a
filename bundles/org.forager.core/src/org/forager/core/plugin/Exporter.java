package org.forager.core.plugin;

import org.forager.core.model.Model;

/** Writes a model in another format; for {@code org.forager.core.exporters}. */
public interface Exporter {
  /** The usual ending of its files, without the dot. */
  String fileExtension();

  /**
   * The file's text, with the model's current values.
   *
   * @throws ForagerException naming whatever the format cannot say
   */
  String write(Model model);
}
