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
    <command id="org.forager.ui.course.mark" name="Mark Hand-Ins…"
        description="Marks a folder or a zip of students' hand-ins."
        defaultHandler="org.forager.ui.course.MarkHandIns"/>
    <command id="org.forager.ui.course.make" name="Make a Lesson from This Model…"
        description="Makes a lesson whose solution is the open model."
        defaultHandler="org.forager.ui.course.MakeLesson"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:help?before=additions">
      <command commandId="org.forager.ui.course.show" label="Lessons" mnemonic="L"/>
    </menuContribution>
    <menuContribution locationURI="menu:file?before=additions">
      <menu id="org.forager.ui.course.teach" label="Teach" mnemonic="h">
        <command commandId="org.forager.ui.course.make" mnemonic="L"/>
        <command commandId="org.forager.ui.course.mark" mnemonic="M"/>
      </menu>
    </menuContribution>
  </extension>
</plugin>
