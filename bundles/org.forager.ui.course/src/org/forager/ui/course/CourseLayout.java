package org.forager.ui.course;

import java.util.List;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.forager.ui.analysis.LiveModels;

/**
 * The lesson, the editor over its parameters, and the results, all in sight at once. On a screen
 * 1280 pixels wide, the editor holds the 52 columns to which the course's models keep.
 */
public final class CourseLayout implements IPerspectiveFactory {
  static final String ID = "org.forager.ui.course.layout";
  private static final String PROBLEMS = "org.forager.ui.workbench.problems";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    layout.createFolder("lessons", IPageLayout.LEFT, 0.3f, editors).addView(LessonsView.ID);
    layout
        .createFolder("results", IPageLayout.RIGHT, 0.56f, editors)
        .addView(LiveModels.RESULTS_VIEW);
    IFolderLayout values = layout.createFolder("values", IPageLayout.BOTTOM, 0.62f, editors);
    values.addView(LiveModels.PARAMETERS_VIEW);
    values.addView(PROBLEMS);
    List.of(LessonsView.ID, LiveModels.RESULTS_VIEW, LiveModels.PARAMETERS_VIEW, PROBLEMS)
        .forEach(layout::addShowViewShortcut);
  }
}
