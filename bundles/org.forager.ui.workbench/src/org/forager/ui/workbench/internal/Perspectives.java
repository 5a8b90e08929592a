package org.forager.ui.workbench.internal;

import java.util.List;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.forager.ui.analysis.LiveModels;

/** The layout for modelling, and one that gives the whole window to the welcome page. */
public final class Perspectives {
  public static final String MODELLING = "org.forager.ui.workbench.modelling";
  public static final String DRAWING = "org.forager.ui.workbench.drawing";
  static final String COURSE = "org.forager.ui.course.layout";
  public static final String WELCOME = "org.forager.ui.workbench.start";
  static final String FILES_VIEW = "org.forager.ui.workbench.files";
  static final String WELCOME_VIEW = "org.forager.ui.workbench.welcome";

  private Perspectives() {}

  public static boolean isShown(IWorkbenchPage page, String id) {
    return page.getPerspective() != null && page.getPerspective().getId().equals(id);
  }

  public static void show(IWorkbenchPage page, String id) {
    if (!isShown(page, id)) {
      page.setPerspective(
          PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(id));
    }
  }

  /** Leaves any other layout, such as that of the course, as it is. */
  static void change(IWorkbenchPage page, String from, String to) {
    if (page.getPerspective() == null || page.getPerspective().getId().equals(from)) {
      show(page, to);
    }
  }

  /** Files and outline; the editor over parameters and problems; results beside them. */
  public static final class Modelling implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
      String editors = layout.getEditorArea();
      layout.createFolder("files", IPageLayout.LEFT, 0.14f, editors).addView(FILES_VIEW);
      layout
          .createFolder("outline", IPageLayout.BOTTOM, 0.33f, "files")
          .addView(IPageLayout.ID_OUTLINE);
      IFolderLayout results = layout.createFolder("results", IPageLayout.RIGHT, 0.465f, editors);
      results.addView(LiveModels.RESULTS_VIEW);
      results.addPlaceholder("org.forager.ui.teaching.*");
      results.addPlaceholder("org.forager.ui.course.*");
      IFolderLayout values = layout.createFolder("values", IPageLayout.BOTTOM, 0.62f, editors);
      values.addView(LiveModels.PARAMETERS_VIEW);
      values.addView(ProblemsView.ID);
      values.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
      List.of(
              LiveModels.RESULTS_VIEW,
              LiveModels.PARAMETERS_VIEW,
              ProblemsView.ID,
              IPageLayout.ID_OUTLINE,
              FILES_VIEW)
          .forEach(layout::addShowViewShortcut);
    }
  }

  /** The text, the diagram and the results side by side, so that a gesture shows in all three. */
  public static final class Drawing implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
      String editors = layout.getEditorArea();
      layout
          .createFolder("diagram", IPageLayout.LEFT, 0.32f, editors)
          .addView("org.forager.ui.teaching.diagram");
      IFolderLayout results = layout.createFolder("results", IPageLayout.RIGHT, 0.42f, editors);
      results.addView(LiveModels.RESULTS_VIEW);
      results.addView("org.forager.ui.teaching.equations");
      results.addPlaceholder("org.forager.ui.teaching.*");
      IFolderLayout values = layout.createFolder("values", IPageLayout.BOTTOM, 0.62f, editors);
      values.addView(LiveModels.PARAMETERS_VIEW);
      values.addView(ProblemsView.ID);
    }
  }

  /** The welcome page alone. */
  public static final class Welcome implements IPerspectiveFactory {
    @Override
    public void createInitialLayout(IPageLayout layout) {
      layout.setEditorAreaVisible(false);
      layout.addStandaloneView(
          WELCOME_VIEW, false, IPageLayout.LEFT, 0.95f, layout.getEditorArea());
      layout
          .createPlaceholderFolder("manual", IPageLayout.RIGHT, 0.55f, WELCOME_VIEW)
          .addPlaceholder("org.forager.ui.teaching.manual");
    }
  }
}
