<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.exporters">
    <exporter name="r" class="org.forager.io.export.RExporter"/>
    <exporter name="python" class="org.forager.io.export.PythonExporter"/>
  </extension>
</plugin>
