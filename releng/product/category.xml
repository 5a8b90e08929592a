<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="forager" label="Forager"/>
  <feature id="org.forager.engine.feature"><category name="forager"/></feature>
  <feature id="org.forager.workbench.feature"><category name="forager"/></feature>
</site>
