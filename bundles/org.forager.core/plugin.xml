<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="analyses" name="Analyses" schema="schema/analyses.exsd"/>
  <extension-point id="modifiers" name="Modifiers of analyses" schema="schema/modifiers.exsd"/>
  <extension-point id="solvers" name="Solvers" schema="schema/solvers.exsd"/>
  <extension-point id="functions" name="Functions" schema="schema/functions.exsd"/>
  <extension-point id="checks" name="Model checks" schema="schema/checks.exsd"/>
  <extension-point id="importers" name="Importers" schema="schema/importers.exsd"/>
  <extension-point id="exporters" name="Exporters" schema="schema/exporters.exsd"/>
  <extension-point id="examples" name="Examples" schema="schema/examples.exsd"/>
  <extension-point id="lessons" name="Lessons" schema="schema/lessons.exsd"/>
  <extension point="org.forager.core.checks">
    <check name="derivatives" class="org.forager.core.internal.DerivativeCheck"/>
  </extension>
</plugin>
