<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.forager.workbench.feature" label="Forager workbench" version="0.1.0.qualifier" provider-name="Forager">
  <description>The editor and views, and the parts of Eclipse that they run on.</description>
  <plugin id="org.forager.ui.analysis" version="0.0.0"/>
  <plugin id="org.forager.ui.charts" version="0.0.0"/>
  <plugin id="org.forager.ui.course" version="0.0.0"/>
  <plugin id="org.forager.ui.editor" version="0.0.0"/>
  <plugin id="org.forager.ui.teaching" version="0.0.0"/>
  <plugin id="org.forager.ui.workbench" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.core.runtime" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.common" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.p2.director.app" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.p2.touchpoint.eclipse" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.p2.touchpoint.natives" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.p2.transport.ecf" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.p2.ui.sdk" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.osgi" version="0.0.0"/>
  <plugin id="org.eclipse.osgi.compatibility.state" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
</feature>
