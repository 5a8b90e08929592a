<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.importers">
    <importer name="sbml" extensions="xml,sbml" class="org.forager.sbml.SbmlImporter"/>
    <importer name="xmile" extensions="xmile,stmx,itmx" class="org.forager.sbml.xmile.XmileImporter"/>
  </extension>
  <extension point="org.forager.core.exporters">
    <exporter name="sbml" class="org.forager.sbml.SbmlExporter"/>
  </extension>
</plugin>
