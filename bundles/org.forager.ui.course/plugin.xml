<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.forager.ui.course.lessons" name="Lessons" category="org.forager.ui.views"
        icon="icons/lessons.svg" class="org.forager.ui.course.LessonsView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.forager.ui.course.layout" name="Course" icon="icons/lessons.svg"
        class="org.forager.ui.course.CourseLayout"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.forager.ui.course.show" name="Lessons" defaultHandler="org.forager.ui.course.ShowLessons"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:help?before=additions">
      <command commandId="org.forager.ui.course.show" label="Lessons" mnemonic="L"/>
    </menuContribution>
  </extension>
</plugin>
