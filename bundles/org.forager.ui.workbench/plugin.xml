<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.forager.ui.workbench.internal.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.forager.ui.workbench.application" name="Forager">
      <property name="appName" value="Forager"/>
      <property name="aboutText" value="Forager&#10;&#10;A workbench for consumer–resource models.&#10;&#10;Built on the Eclipse Platform, Xtext, Hipparchus and SWTChart."/>
      <property name="aboutImage" value="icons/forager128.png"/>
      <property name="windowImages" value="icons/forager16.png,icons/forager32.png,icons/forager48.png,icons/forager128.png,icons/forager256.png"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.forager.ui.workbench.modelling" name="Modelling" icon="icons/forager16.svg"
        class="org.forager.ui.workbench.internal.Perspectives$Modelling"/>
    <perspective id="org.forager.ui.workbench.drawing" name="Drawing" icon="icons/forager16.svg"
                 class="org.forager.ui.workbench.internal.Perspectives$Drawing"/>
    <perspective id="org.forager.ui.workbench.start" name="Welcome" icon="icons/forager16.svg"
        class="org.forager.ui.workbench.internal.Perspectives$Welcome"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.forager.ui.workbench.files" name="Files" category="org.forager.ui.views"
        icon="icons/files.svg" class="org.forager.ui.workbench.internal.FilesView"/>
    <view id="org.forager.ui.workbench.problems" name="Problems" category="org.forager.ui.views"
        icon="platform:/plugin/org.eclipse.ui.ide/icons/full/eview16/problems_view.svg"
        class="org.forager.ui.workbench.internal.ProblemsView"/>
    <view id="org.forager.ui.workbench.welcome" name="Welcome" category="org.forager.ui.views"
        icon="icons/forager16.svg" class="org.forager.ui.workbench.internal.welcome.WelcomeView"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerSupport">
    <markerContentGenerator id="org.forager.ui.workbench.problemList" name="Problems">
      <markerTypeReference id="org.eclipse.core.resources.problemmarker"/>
      <markerFieldReference id="org.eclipse.ui.ide.severityAndDescriptionField"/>
      <markerFieldReference id="org.eclipse.ui.ide.resourceField"/>
      <markerFieldReference id="org.eclipse.ui.ide.locationField"/>
    </markerContentGenerator>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.forager.ui.workbench.open" name="Open File" categoryId="org.eclipse.ui.category.file"/>
    <command id="org.forager.ui.workbench.show.analysis.results" name="Show Results" categoryId="org.eclipse.ui.category.window"
             defaultHandler="org.forager.ui.workbench.internal.ShowViewHandler"/>
    <command id="org.forager.ui.workbench.show.teaching.equations" name="Show Equations" categoryId="org.eclipse.ui.category.window"
             defaultHandler="org.forager.ui.workbench.internal.ShowViewHandler"/>
    <command id="org.forager.ui.workbench.show.teaching.diagram" name="Show Diagram" categoryId="org.eclipse.ui.category.window"
             defaultHandler="org.forager.ui.workbench.internal.ShowViewHandler"/>
    <command id="org.forager.ui.workbench.show.analysis.parameters" name="Show Parameters" categoryId="org.eclipse.ui.category.window"
             defaultHandler="org.forager.ui.workbench.internal.ShowViewHandler"/>
    <command id="org.forager.ui.workbench.show.workbench.problems" name="Show Problems" categoryId="org.eclipse.ui.category.window"
             defaultHandler="org.forager.ui.workbench.internal.ShowViewHandler"/>
    <command id="org.forager.ui.workbench.show.workbench.files" name="Show Files" categoryId="org.eclipse.ui.category.window"
             defaultHandler="org.forager.ui.workbench.internal.ShowViewHandler"/>
    <command id="org.forager.ui.workbench.show.outline" name="Show Outline" categoryId="org.eclipse.ui.category.window"
             defaultHandler="org.forager.ui.workbench.internal.ShowViewHandler"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.forager.ui.workbench.open" sequence="M1+O" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.workbench.show.analysis.results" sequence="M3+1" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.workbench.show.teaching.equations" sequence="M3+2" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.workbench.show.teaching.diagram" sequence="M3+3" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.workbench.show.analysis.parameters" sequence="M3+4" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.workbench.show.workbench.problems" sequence="M3+5" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.workbench.show.workbench.files" sequence="M3+6" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.workbench.show.outline" sequence="M3+7" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.forager.ui.course.show" sequence="M3+8" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="org.forager.ui.workbench.preferences" name="Forager" class="org.forager.ui.workbench.internal.PreferencesPage"/>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/light.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_default"/></stylesheet>
    <stylesheet uri="css/dark.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/></stylesheet>
  </extension>
  <!-- What the Platform brings for programmers' projects. This activity is never enabled. -->
  <extension point="org.eclipse.ui.activities">
    <activity id="org.forager.ui.workbench.projects" name="Projects and team tools"/>
    <activityPatternBinding activityId="org.forager.ui.workbench.projects"
        pattern="org\.eclipse\.(team\.ui|compare|ui\.console|ui\.navigator.*|ltk\..*|equinox\.security\.ui|ui\.ide\.application)/.*"/>
    <activityPatternBinding activityId="org.forager.ui.workbench.projects"
        pattern="org\.eclipse\.ui\.ide/.*(BookmarkView|ProblemView|TaskList|AllMarkersView|ProjectExplorer|importer.*|[oO]penLocalFile|openFiles|keyBindings|preferencePages\.(Workspace|BuildOrder|FileStates|LinkedResources|Perspectives|Globalization|ContentTypes|FileEditors|LargeFileAssociations).*)"/>
    <activityPatternBinding activityId="org.forager.ui.workbench.projects"
        pattern="org\.eclipse\.ui\.editors/.*(QuickDiff|Spelling|delimiter\..*|convertLineDelimitersTo)"/>
    <activityPatternBinding activityId="org.forager.ui.workbench.projects"
        pattern="org\.eclipse\.ui\.views/.*PropertySheet"/>
    <activityPatternBinding activityId="org.forager.ui.workbench.projects"
        pattern="org\.eclipse\.[^/]*/.*[wW]izards?\b.*"/>
    <activityPatternBinding activityId="org.forager.ui.workbench.projects"
        pattern="org\.eclipse\.ui\.(workbench\.texteditor|editors)/.*([mM]ultiSelection|[bB]lockSelection|[sS]howWhitespace).*"/>
  </extension>
</plugin>
