<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.exporters">
    <exporter name="latex" class="org.forager.presentation.equations.LatexExporter"/>
  </extension>
</plugin>
