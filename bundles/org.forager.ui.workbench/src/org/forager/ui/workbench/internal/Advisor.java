package org.forager.ui.workbench.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.ide.IDE;
import org.forager.ui.analysis.Exports;
import org.forager.ui.workbench.Documents;
import org.forager.ui.workbench.Notices;

/** The life of the workbench, from its first window to the saving of its state. */
final class Advisor extends WorkbenchAdvisor {
  /** The Problems view expects the application to declare its pictures. */
  private static final Map<String, String> IDE_IMAGES =
      Map.of(
          "IMG_OBJS_ERROR_PATH", "obj16/error_tsk",
          "IMG_OBJS_WARNING_PATH", "obj16/warn_tsk",
          "IMG_OBJS_INFO_PATH", "obj16/info_tsk",
          "IMG_ETOOL_PROBLEM_CATEGORY", "etool16/problem_category",
          "IMG_ETOOL_PROBLEMS_VIEW", "eview16/problems_view",
          "IMG_ETOOL_PROBLEMS_VIEW_ERROR", "eview16/problems_view_error",
          "IMG_ETOOL_PROBLEMS_VIEW_WARNING", "eview16/problems_view_warning",
          "IMG_ETOOL_PROBLEMS_VIEW_INFO", "eview16/problems_view_info",
          "IMG_ELCL_QUICK_FIX_ENABLED", "elcl16/smartmode_co",
          "IMG_DLCL_QUICK_FIX_DISABLED", "elcl16/smartmode_co");

  private final List<Path> files;

  Advisor(List<Path> files) {
    this.files = files;
  }

  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
    IDE.registerAdapters();
    IDE_IMAGES.forEach(
        (name, path) ->
            ResourceLocator.imageDescriptorFromBundle(
                    "org.eclipse.ui.ide", "icons/full/" + path + ".svg")
                .ifPresent(image -> configurer.declareImage(name, image, true)));
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return files.isEmpty() ? Perspectives.WELCOME : Perspectives.MODELLING;
  }

  @Override
  public IAdaptable getDefaultPageInput() {
    return ResourcesPlugin.getWorkspace().getRoot();
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(
      IWorkbenchWindowConfigurer configurer) {
    return new WindowAdvisor(configurer);
  }

  @Override
  public void postStartup() {
    Display display = Display.getCurrent();
    Themes.matchNativeWidgets();
    PlatformLeftovers.remove(PlatformUI.getWorkbench());
    display.addListener(SWT.OpenDocument, event -> open(List.of(Path.of(event.text))));
    display.asyncExec(() -> open(files));
    display.asyncExec(() -> Notices.show(window().getShell()));
  }

  private static void open(List<Path> files) {
    files.forEach(file -> Documents.open(window().getActivePage(), file));
  }

  private static IWorkbenchWindow window() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    return Objects.requireNonNullElse(
        workbench.getActiveWorkbenchWindow(), workbench.getWorkbenchWindows()[0]);
  }

  @Override
  public void postShutdown() {
    try {
      Job.getJobManager().join(Exports.JOBS, null);
      ResourcesPlugin.getWorkspace().save(true, null);
    } catch (CoreException e) {
      ILog.of(Advisor.class).log(e.getStatus());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
