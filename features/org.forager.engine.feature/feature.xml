<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.forager.engine.feature" label="Forager engine" version="0.1.0.qualifier" provider-name="Forager">
  <description>The language, solvers, analyses, examples and command line.</description>
  <plugin id="org.forager.analysis" version="0.0.0"/>
  <plugin id="org.forager.charts" version="0.0.0"/>
  <plugin id="org.forager.cli" version="0.0.0"/>
  <plugin id="org.forager.core" version="0.0.0"/>
  <plugin id="org.forager.course" version="0.0.0"/>
  <plugin id="org.forager.data" version="0.0.0"/>
  <plugin id="org.forager.dsl" version="0.0.0"/>
  <plugin id="org.forager.dsl.ide" version="0.0.0"/>
  <plugin id="org.forager.engine" version="0.0.0"/>
  <plugin id="org.forager.export" version="0.0.0"/>
  <plugin id="org.forager.library" version="0.0.0"/>
  <plugin id="org.forager.plugins" version="0.0.0"/>
  <plugin id="org.forager.sbml" version="0.0.0"/>
  <plugin id="org.forager.solvers" version="0.0.0"/>
  <plugin id="org.forager.sweep" version="0.0.0"/>
  <plugin id="org.forager.presentation" version="0.0.0"/>
  <plugin id="org.forager.examples" version="0.0.0"/>
</feature>
