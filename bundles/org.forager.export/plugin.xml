<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.exporters">
    <exporter name="r" class="org.forager.export.scripts.RExporter"/>
    <exporter name="python" class="org.forager.export.scripts.PythonExporter"/>
  </extension>
</plugin>
