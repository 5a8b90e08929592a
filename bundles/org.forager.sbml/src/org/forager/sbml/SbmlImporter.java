package org.forager.sbml;

import java.nio.file.Path;
import org.forager.core.plugin.Importer;
import org.forager.data.TextFiles;

/** Reads SBML Level 2 and Level 3 core. */
public final class SbmlImporter implements Importer {
  @Override
  public String read(Path file) {
    XmlElement root = XmlElement.parse(TextFiles.read(file), file.toString());
    ReactionNetwork network =
        new ReactionNetwork(UnsupportedFeatures.model(root), root.get("level").equals("3"));
    return ModelText.of(network, String.valueOf(file.getFileName()));
  }
}
