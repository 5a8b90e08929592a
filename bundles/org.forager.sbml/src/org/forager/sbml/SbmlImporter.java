package org.forager.sbml;

import java.nio.file.Path;
import org.forager.core.plugin.Importer;
import org.forager.data.TextFiles;

/** Reads SBML Level 2 and Level 3 core. */
public final class SbmlImporter implements Importer {
  @Override
  public String read(Path file) {
    Element root = Element.parse(TextFiles.read(file), file.toString());
    Network network = new Network(Vetting.model(root), root.get("level").equals("3"));
    return ModelText.of(network, String.valueOf(file.getFileName()));
  }
}
