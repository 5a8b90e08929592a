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
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:analyse?before=additions">
      <dynamic id="org.forager.ui.analysis.kinds" class="org.forager.ui.analysis.internal.results.AnalysisMenu"/>
    </menuContribution>
  </extension>
</plugin>
