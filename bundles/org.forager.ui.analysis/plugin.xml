<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="resultActions" name="Result actions" schema="schema/resultActions.exsd"/>
  <extension point="org.eclipse.ui.views">
    <category id="org.forager.ui.views" name="Forager"/>
    <view id="org.forager.ui.analysis.results" name="Results" category="org.forager.ui.views"
        icon="icons/results.svg" class="org.forager.ui.analysis.internal.results.ResultsView"/>
    <view id="org.forager.ui.analysis.parameters" name="Parameters" category="org.forager.ui.views"
        icon="icons/parameters.svg" class="org.forager.ui.analysis.internal.parameters.ParametersView"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.forager.ui.analysis.data" name="Data Table" icon="icons/table.svg" default="true"
        extensions="csv,tsv,xlsx,xlsm" class="org.forager.ui.analysis.internal.data.DataEditor"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:analyse?before=additions">
      <dynamic id="org.forager.ui.analysis.kinds" class="org.forager.ui.analysis.internal.results.AnalysisMenu"/>
    </menuContribution>
  </extension>
  <extension point="org.forager.ui.analysis.resultActions">
    <action label="Add Data…" kinds="simulate" class="org.forager.ui.analysis.internal.fit.AddData"
        tooltip="Lay a data file over the time course, to compare it or to fit it"/>
    <action label="Estimate…" kinds="fit" class="org.forager.ui.analysis.internal.fit.ChooseEstimates"
        tooltip="Choose the values to fit to the data"/>
    <action label="Move Sliders" kinds="fit" class="org.forager.ui.analysis.internal.fit.MoveSliders"
        tooltip="Try the estimates in the other results, leaving the text as it is"/>
    <action label="Write Estimates" kinds="fit" class="org.forager.ui.analysis.internal.fit.WriteEstimates"
        tooltip="Put the estimates into the model's text, as one edit that Undo takes back"/>
  </extension>
</plugin>
