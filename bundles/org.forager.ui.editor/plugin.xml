<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.forager.ui.editor.crm" name="Forager model" base-type="org.eclipse.core.runtime.text"
        file-extensions="crm" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.forager.ui.editor.model" name="Model Editor" icon="icons/resource.svg" default="true"
        extensions="crm" class="org.forager.ui.editor.internal.ModelEditor"
        contributorClass="org.forager.ui.editor.internal.EditorContributor">
      <contentTypeBinding contentTypeId="org.forager.ui.editor.crm"/>
    </editor>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.forager.ui.editor.internal.Recovery"/>
  </extension>

  <extension id="org.forager.ui.editor.problem" name="Model" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>
  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="org.forager.ui.editor.occurrence"/>
  </extension>
  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="org.forager.ui.editor.occurrence" label="Uses of a name"
        contributesToHeader="false" presentationLayer="1"
        colorPreferenceKey="foragerOccurrenceColor" colorPreferenceValue="150,160,175"
        textPreferenceKey="foragerOccurrence" textPreferenceValue="true"
        textStylePreferenceKey="foragerOccurrenceStyle" textStylePreferenceValue="BOX"
        overviewRulerPreferenceKey="foragerOccurrenceInOverview" overviewRulerPreferenceValue="true"
        verticalRulerPreferenceKey="foragerOccurrenceInRuler" verticalRulerPreferenceValue="false"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.forager.ui.editor.context" name="Editing a model" parentId="org.eclipse.ui.textEditorScope"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.forager.ui.editor.source" name="Model Source"/>
    <command id="org.forager.ui.editor.format" name="Format" categoryId="org.forager.ui.editor.source"
        defaultHandler="org.forager.ui.editor.internal.SourceCommands"/>
    <command id="org.forager.ui.editor.toggleComment" name="Toggle Comment" categoryId="org.forager.ui.editor.source"
        defaultHandler="org.forager.ui.editor.internal.SourceCommands"/>
    <command id="org.forager.ui.editor.rename" name="Rename…" categoryId="org.forager.ui.editor.source"
        defaultHandler="org.forager.ui.editor.internal.SourceCommands"/>
    <command id="org.forager.ui.editor.definition" name="Go to Definition" categoryId="org.forager.ui.editor.source"
        defaultHandler="org.forager.ui.editor.internal.SourceCommands"/>
    <command id="org.forager.ui.editor.matchingBracket" name="Go to Matching Bracket" categoryId="org.forager.ui.editor.source"
        defaultHandler="org.forager.ui.editor.internal.SourceCommands"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.eclipse.ui.navigate.next" class="org.forager.ui.editor.internal.SourceCommands">
      <activeWhen><with variable="activePartId"><equals value="org.forager.ui.editor.model"/></with></activeWhen>
    </handler>
    <handler commandId="org.eclipse.ui.navigate.previous" class="org.forager.ui.editor.internal.SourceCommands">
      <activeWhen><with variable="activePartId"><equals value="org.forager.ui.editor.model"/></with></activeWhen>
    </handler>
    <handler commandId="org.eclipse.ui.navigate.backwardHistory" class="org.forager.ui.editor.internal.SourceCommands">
      <activeWhen><with variable="activePartId"><equals value="org.forager.ui.editor.model"/></with></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="M1+M2+F" commandId="org.forager.ui.editor.format" contextId="org.forager.ui.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+/" commandId="org.forager.ui.editor.toggleComment" contextId="org.forager.ui.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F2" commandId="org.forager.ui.editor.rename" contextId="org.forager.ui.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F3" commandId="org.forager.ui.editor.definition" contextId="org.forager.ui.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+P" commandId="org.forager.ui.editor.matchingBracket" contextId="org.forager.ui.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+7" locale="de" commandId="org.forager.ui.editor.toggleComment" contextId="org.forager.ui.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M2+M3+R" commandId="org.forager.ui.editor.rename" contextId="org.forager.ui.editor.context"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=edit">
      <menu id="org.forager.ui.editor.source" label="Source" mnemonic="S">
        <command commandId="org.eclipse.ui.edit.text.contentAssist.proposals" label="Complete"/>
        <command commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals" label="Quick Fix"/>
        <command commandId="org.eclipse.ui.navigate.next" label="Next Problem"/>
        <command commandId="org.forager.ui.editor.format"/>
        <command commandId="org.forager.ui.editor.toggleComment"/>
        <command commandId="org.forager.ui.editor.rename"/>
        <command commandId="org.forager.ui.editor.definition"/>
        <command commandId="org.forager.ui.editor.matchingBracket"/>
        <command commandId="org.eclipse.ui.edit.text.toggleWordWrap" label="Wrap Long Lines"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="popup:#ModelEditorContext?after=group.edit">
      <command commandId="org.forager.ui.editor.format"/>
      <command commandId="org.forager.ui.editor.toggleComment"/>
      <command commandId="org.forager.ui.editor.rename"/>
      <command commandId="org.forager.ui.editor.definition"/>
      <command commandId="org.forager.ui.editor.matchingBracket"/>
    </menuContribution>
  </extension>
</plugin>
