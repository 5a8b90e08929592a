package org.forager.sbml;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.forager.core.Message;
import org.forager.core.plugin.Importer;
import org.forager.data.TextFiles;
import org.forager.sbml.reading.XmlElement;
import org.forager.sbml.xmile.XmileImporter;

/** Reads SBML Level 2 and Level 3 core. */
public final class SbmlImporter implements Importer {
  @Override
  public String read(Path file) {
    return read(file, doubt -> {});
  }

  @Override
  public String read(Path file, Consumer<Message> doubts) {
    String source = TextFiles.read(file);
    // The ending .xml does not tell the two formats apart.
    if (source.contains("<xmile") && !source.contains("<sbml")) {
      return new XmileImporter().read(file, doubts);
    }
    XmlElement root = XmlElement.parse(source, file.toString(), "sbml");
    ReactionNetwork network =
        new ReactionNetwork(UnsupportedFeatures.model(root), root.get("level").equals("3"));
    String text = ModelText.of(network, String.valueOf(file.getFileName()));
    network.doubts.forEach(doubts);
    return text;
  }
}
