<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.forager.ui.teaching.equations" name="Equations" category="org.forager.ui.views"
        icon="icons/equations.svg" class="org.forager.ui.teaching.views.EquationsView"/>
    <view id="org.forager.ui.teaching.diagram" name="Diagram" category="org.forager.ui.views"
        icon="icons/diagram.svg" class="org.forager.ui.teaching.views.DiagramView"/>
    <view id="org.forager.ui.teaching.manual" name="Manual" category="org.forager.ui.views"
          icon="icons/manual.svg" class="org.forager.ui.teaching.views.ManualView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.forager.ui.workbench.modelling">
      <view id="org.forager.ui.teaching.equations" relationship="stack" relative="org.forager.ui.analysis.results"/>
      <view id="org.forager.ui.teaching.diagram" relationship="stack" relative="org.forager.ui.analysis.results"/>
      <viewShortcut id="org.forager.ui.teaching.equations"/>
      <viewShortcut id="org.forager.ui.teaching.diagram"/>
    </perspectiveExtension>
    <perspectiveExtension targetID="org.forager.ui.course.layout">
      <view id="org.forager.ui.teaching.manual" relationship="stack" relative="org.forager.ui.analysis.results" visible="false"/>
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
    <command id="org.forager.ui.teaching.contents" name="Manual" description="Opens the contents of the manual."
             defaultHandler="org.forager.ui.teaching.views.HelpHandler"/>
    <command id="org.forager.ui.teaching.explain" name="Explain This" description="Opens the manual at what has the focus."
             defaultHandler="org.forager.ui.teaching.views.HelpHandler"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.forager.ui.teaching.explain" sequence="F1" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.teaching.contents" sequence="M2+F1" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:file?before=additions">
      <command commandId="org.forager.ui.teaching.report" mnemonic="W"/>
    </menuContribution>
    <menuContribution locationURI="menu:help?after=helpStart">
      <command commandId="org.forager.ui.teaching.contents" mnemonic="M"/>
      <command commandId="org.forager.ui.teaching.explain" mnemonic="E"/>
    </menuContribution>
  </extension>
</plugin>
