package org.forager.ui.workbench.internal.welcome;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.workbench.Documents;
import org.forager.ui.workbench.internal.Choosers;
import org.forager.ui.workbench.internal.NewModelDialog;
import org.forager.ui.workbench.internal.Perspectives;
import org.forager.ui.workbench.internal.Places;
import org.jspecify.annotations.Nullable;

/** The first page: ways to start, recent models, and the gallery of examples. */
public final class WelcomeView extends ViewPart {
  private static final int SIDE_WIDTH = 250;
  private static final String COURSE = "org.forager.ui.course.layout";

  private @Nullable Control first;

  @Override
  public void createPartControl(Composite parent) {
    IWorkbenchPage page = getSite().getPage();
    Composite whole = new Composite(parent, SWT.NONE);
    whole.setData("org.eclipse.e4.ui.css.id", "ForagerPaper");
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(whole);
    ResourceManager resources = new LocalResourceManager(JFaceResources.getResources(), whole);
    FontDescriptor bold = JFaceResources.getDialogFontDescriptor().setStyle(SWT.BOLD);
    Font headings = resources.create(bold.increaseHeight(3));
    Composite side = new Composite(whole, SWT.NONE);
    GridDataFactory.fillDefaults().grab(false, true).applyTo(side);
    GridLayoutFactory.fillDefaults().extendedMargins(28, 10, 24, 12).spacing(0, 8).applyTo(side);
    GridDataFactory row = GridDataFactory.fillDefaults().hint(SIDE_WIDTH, SWT.DEFAULT);

    CLabel name = new CLabel(side, SWT.NONE);
    name.setText("Forager");
    name.setFont(resources.create(bold.increaseHeight(13)));
    ResourceLocator.imageDescriptorFromBundle(WelcomeView.class, "icons/forager48.svg")
        .map(resources::create)
        .ifPresent(name::setImage);
    row.applyTo(name);
    Label purpose = new Label(side, SWT.WRAP);
    purpose.setText(
        "Write who eats what. Forager derives the equations and shows who coexists, and why, as you type or drag.");
    row.applyTo(purpose);
    first = button(side, "New model…", () -> NewModelDialog.run(page));
    row.copy().indent(0, 12).applyTo(first);
    row.applyTo(button(side, "Draw a model", () -> NewModelDialog.draw(page)));
    row.applyTo(button(side, "Open a file…", () -> Choosers.file(page)));
    row.applyTo(button(side, "Open a folder…", () -> Choosers.folder(page)));
    IPerspectiveDescriptor course =
        PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(COURSE);
    if (course != null) {
      row.applyTo(button(side, "Take the lessons", () -> page.setPerspective(course)));
    }
    row.applyTo(
        button(
            side,
            "Read the manual",
            () -> SafeRunner.run(() -> page.showView("org.forager.ui.teaching.manual"))));
    Button back =
        button(
            side, "Back to the open models", () -> Perspectives.show(page, Perspectives.MODELLING));
    row.applyTo(back);
    Composite recent = new Composite(side, SWT.NONE);
    row.copy().indent(0, 14).grab(false, true).applyTo(recent);
    GridLayoutFactory.fillDefaults().spacing(0, 6).applyTo(recent);
    Runnable refresh =
        () -> {
          back.setVisible(page.getEditorReferences().length > 0);
          ((GridData) back.getLayoutData()).exclude = !back.getVisible();
          listRecent(recent, page, headings);
          side.layout(true, true);
        };
    refresh.run();
    IPartListener2 shown =
        new IPartListener2() {
          @Override
          public void partVisible(IWorkbenchPartReference part) {
            if (WelcomeView.this.equals(part.getPart(false))) {
              refresh.run();
            }
          }
        };
    page.addPartListener(shown);
    whole.addListener(SWT.Dispose, event -> page.removePartListener(shown));
    Composite examples = new Composite(whole, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).hint(300, 200).applyTo(examples);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(examples);
    Composite groups = new Composite(examples, SWT.NONE);
    RowLayoutFactory.fillDefaults().extendedMargins(20, 20, 18, 4).spacing(14).applyTo(groups);
    GridDataFactory.fillDefaults().grab(true, false).hint(300, SWT.DEFAULT).applyTo(groups);
    Gallery gallery = new Gallery(examples, page, headings);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(gallery);
    gallery.listGroups(groups);
    HelpTopics.set(whole, "workbench");
  }

  private static void listRecent(Composite recent, IWorkbenchPage page, Font headings) {
    Arrays.stream(recent.getChildren()).forEach(Control::dispose);
    List<Path> files = Places.RECENT.all();
    Label heading = new Label(recent, SWT.NONE);
    heading.setText(files.isEmpty() ? "" : "Recent");
    heading.setFont(headings);
    for (Path file : files) {
      Link link = new Link(recent, SWT.NONE);
      link.setText(
          "<a>" + String.valueOf(file.getFileName()).replace("&", "&&").replace('<', '‹') + "</a>");
      link.setToolTipText(file.toString().replace("&", "&&"));
      link.addListener(SWT.Selection, event -> Documents.open(page, file));
    }
  }

  private static Button button(Composite parent, String text, Runnable action) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  @Override
  public void setFocus() {
    if (first != null) {
      first.setFocus();
    }
  }
}
