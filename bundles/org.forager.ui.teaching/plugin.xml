<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.forager.ui.teaching.equations" name="Equations" category="org.forager.ui.views"
        icon="icons/equations.svg" class="org.forager.ui.teaching.views.EquationsView"/>
    <view id="org.forager.ui.teaching.diagram" name="Diagram" category="org.forager.ui.views"
        icon="icons/diagram.svg" class="org.forager.ui.teaching.views.DiagramView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.forager.ui.workbench.modelling">
      <view id="org.forager.ui.teaching.equations" relationship="stack" relative="org.forager.ui.analysis.results"/>
      <view id="org.forager.ui.teaching.diagram" relationship="stack" relative="org.forager.ui.analysis.results"/>
      <viewShortcut id="org.forager.ui.teaching.equations"/>
      <viewShortcut id="org.forager.ui.teaching.diagram"/>
    </perspectiveExtension>
    <perspectiveExtension targetID="org.forager.ui.course.layout">
      <view id="org.forager.ui.teaching.equations" relationship="stack" relative="org.forager.ui.analysis.results"/>
      <view id="org.forager.ui.teaching.diagram" relationship="stack" relative="org.forager.ui.analysis.results"/>
      <viewShortcut id="org.forager.ui.teaching.equations"/>
      <viewShortcut id="org.forager.ui.teaching.diagram"/>
    </perspectiveExtension>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.forager.ui.teaching.report" name="Write a Report…"
        description="Runs the saved analyses, and writes one web page with the model and its results."
        defaultHandler="org.forager.ui.teaching.views.ReportHandler"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:file?before=additions">
      <command commandId="org.forager.ui.teaching.report" mnemonic="W"/>
    </menuContribution>
  </extension>
</plugin>
