package org.forager.ui.workbench.internal;

import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PerspectiveAdapter;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.forager.dsl.Reading;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.forager.ui.workbench.Documents;
import org.jspecify.annotations.Nullable;

/** The window: its size and title, and the change between the welcome page and modelling. */
final class WindowAdvisor extends WorkbenchWindowAdvisor {
  WindowAdvisor(IWorkbenchWindowConfigurer configurer) {
    super(configurer);
  }

  @Override
  public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer configurer) {
    return new Menus(configurer);
  }

  @Override
  public void preWindowOpen() {
    IWorkbenchWindowConfigurer configurer = getWindowConfigurer();
    Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
    configurer.setInitialSize(
        new Point(Math.min(screen.width, 1600), Math.min(screen.height, 1000)));
    configurer.setShowCoolBar(false);
    configurer.setShowPerspectiveBar(false);
    configurer.setShowProgressIndicator(true);
    configurer.setTitle("Forager");
    configurer.addEditorAreaTransfer(FileTransfer.getInstance());
    configurer.configureEditorAreaDropListener(
        new DropTargetAdapter() {
          @Override
          public void dragEnter(DropTargetEvent event) {
            event.detail = DND.DROP_COPY;
          }

          @Override
          public void drop(DropTargetEvent event) {
            if (event.data instanceof String[] files) {
              event.display.asyncExec(
                  () ->
                      Arrays.stream(files).forEach(file -> Documents.open(page(), Path.of(file))));
            }
          }
        });
  }

  /** A window as wide as the screen would have its frame beyond the edge. */
  @Override
  public void postWindowCreate() {
    Shell shell = getWindowConfigurer().getWindow().getShell();
    if (shell.getSize().x >= shell.getMonitor().getClientArea().width) {
      shell.setMaximized(true);
    }
  }

  private IWorkbenchPage page() {
    return getWindowConfigurer().getWindow().getActivePage();
  }

  @Override
  public void postWindowOpen() {
    IWorkbenchPage page = page();
    OpenModels.follow(
        page,
        new ModelListener() {
          @Override
          public void activated(@Nullable OpenModel model) {
            name(model);
          }

          @Override
          public void read(OpenModel model, Reading reading) {
            name(OpenModels.active(page));
          }
        });
    // Closing the lessons ends the course, and brings Files and Outline back.
    getWindowConfigurer()
        .getWindow()
        .addPerspectiveListener(
            new PerspectiveAdapter() {
              @Override
              public void perspectiveChanged(
                  IWorkbenchPage changed,
                  IPerspectiveDescriptor layout,
                  IWorkbenchPartReference part,
                  String change) {
                if (change.equals(IWorkbenchPage.CHANGE_VIEW_HIDE)
                    && part.getId().equals("org.forager.ui.course.lessons")) {
                  later(
                      () -> {
                        if (page.findViewReference(part.getId()) == null) {
                          Perspectives.change(
                              page,
                              Perspectives.COURSE,
                              page.getEditorReferences().length == 0
                                  ? Perspectives.WELCOME
                                  : Perspectives.MODELLING);
                        }
                      });
                }
              }
            });
    page.addPartListener(
        new IPartListener2() {
          @Override
          public void partOpened(IWorkbenchPartReference part) {
            if (part instanceof IEditorReference) {
              later(() -> Perspectives.change(page, Perspectives.WELCOME, Perspectives.MODELLING));
            }
          }

          @Override
          public void partClosed(IWorkbenchPartReference part) {
            if (part instanceof IEditorReference) {
              later(
                  () -> {
                    if (page.getEditorReferences().length == 0) {
                      Perspectives.change(page, Perspectives.MODELLING, Perspectives.WELCOME);
                      Perspectives.change(page, Perspectives.DRAWING, Perspectives.WELCOME);
                    }
                  });
            }
          }
        });
  }

  private void later(Runnable work) {
    Shell shell = getWindowConfigurer().getWindow().getShell();
    Display.getCurrent()
        .asyncExec(
            () -> {
              if (shell != null && !shell.isDisposed() && !PlatformUI.getWorkbench().isClosing()) {
                work.run();
              }
            });
  }

  private void name(@Nullable OpenModel model) {
    String title = model == null ? "Forager" : model.file().getFileName() + " - Forager";
    if (!title.equals(getWindowConfigurer().getTitle())) {
      getWindowConfigurer().setTitle(title);
    }
  }
}
