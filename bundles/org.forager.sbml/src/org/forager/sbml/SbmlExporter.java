package org.forager.sbml;

import org.forager.core.model.Model;
import org.forager.core.plugin.Exporter;
import org.forager.export.scripts.ExportModel;

/** Writes a model as SBML Level 3 Version 2 core. */
public final class SbmlExporter implements Exporter {
  @Override
  public String fileExtension() {
    return "xml";
  }

  @Override
  public String write(Model model) {
    ExportModel portable = ExportModel.of(model, "SBML", true);
    if (portable.system().discrete()) {
      throw portable.refusal("discrete time", portable.system().symbol().place());
    }
    return new DocumentWriter(portable).text();
  }
}
