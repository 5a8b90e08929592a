<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.forager.core.analyses">
    <analysis name="probe" class="org.forager.ui.tests.Probe"/>
  </extension>
  <extension point="org.forager.ui.analysis.resultActions">
    <action label="Double r" kinds="probe" class="org.forager.ui.tests.Probe"/>
  </extension>
</plugin>
