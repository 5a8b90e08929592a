package org.forager.ui.workbench.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.part.ViewPart;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.forager.ui.workbench.Documents;
import org.jspecify.annotations.Nullable;

/** The folders that the user has opened and those of the open models, straight from the disk. */
public final class FilesView extends ViewPart {
  private static final int POLL_MILLIS = 2000;

  private @Nullable TreeViewer viewer;

  @Override
  public void createPartControl(Composite parent) {
    TreeViewer tree = new TreeViewer(parent, SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL);
    viewer = tree;
    tree.setDisplayIncrementally(500);
    IWorkbenchPage page = getSite().getPage();
    Folders folders = new Folders();
    tree.setContentProvider(folders);
    tree.setLabelProvider(
        new Names(new LocalResourceManager(JFaceResources.getResources(), tree.getTree())));
    ColumnViewerToolTipSupport.enableFor(tree);
    tree.setInput(List.of());
    tree.addDoubleClickListener(
        event -> {
          if (tree.getStructuredSelection().getFirstElement() instanceof Path path) {
            if (Files.isDirectory(path)) {
              tree.setExpandedState(path, !tree.getExpandedState(path));
            } else {
              Documents.open(page, path);
            }
          }
        });
    IActionBars bars = getViewSite().getActionBars();
    bars.setGlobalActionHandler(
        ActionFactory.RENAME.getId(),
        Menus.action("", () -> change(page, tree, FileActions::rename)));
    bars.setGlobalActionHandler(
        ActionFactory.DELETE.getId(),
        Menus.action("", () -> change(page, tree, FileActions::delete)));
    HelpTopics.set(tree.getTree(), "workbench Files");
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(manager -> fill(manager, page, tree));
    tree.getTree().setMenu(menu.createContextMenu(tree.getTree()));
    Places.FOLDERS.follow(tree.getTree(), () -> showRoots(tree));
    Runnable stop =
        OpenModels.follow(
            page,
            new ModelListener() {
              @Override
              public void activated(@Nullable OpenModel model) {
                showRoots(tree);
                if (model != null) {
                  refresh(tree, folders);
                  tree.setSelection(new StructuredSelection(model.file()), true);
                }
              }
            });
    tree.getTree().addListener(SWT.Dispose, event -> stop.run());
    poll(tree, folders);
  }

  private static void showRoots(TreeViewer tree) {
    List<Path> all =
        Stream.concat(
                Places.FOLDERS.all().stream(),
                OpenModels.all().stream().map(model -> model.file().resolveSibling("")))
            .distinct()
            .toList();
    List<Path> roots =
        all.stream()
            .filter(
                folder ->
                    all.stream()
                        .noneMatch(other -> !other.equals(folder) && folder.startsWith(other)))
            .sorted()
            .toList();
    if (tree.getInput() instanceof List<?> before && !before.equals(roots)) {
      Object[] expanded = tree.getExpandedElements();
      tree.setInput(roots);
      tree.setExpandedElements(expanded);
      all.stream()
          .filter(folder -> !before.contains(folder))
          .forEach(folder -> tree.expandToLevel(folder, 1));
    }
  }

  private static void refresh(TreeViewer tree, Folders folders) {
    if (folders.changed()) {
      tree.refresh();
    }
  }

  private static void poll(TreeViewer tree, Folders folders) {
    if (!tree.getTree().isDisposed()) {
      showRoots(tree);
      refresh(tree, folders);
      tree.getTree().getDisplay().timerExec(POLL_MILLIS, () -> poll(tree, folders));
    }
  }

  private static void change(
      IWorkbenchPage page, TreeViewer tree, BiConsumer<IWorkbenchPage, Path> action) {
    if (tree.getStructuredSelection().getFirstElement() instanceof Path path) {
      action.accept(page, path);
      showRoots(tree);
      tree.refresh();
    }
  }

  private static void fill(IMenuManager menu, IWorkbenchPage page, TreeViewer tree) {
    Path chosen =
        tree.getStructuredSelection().getFirstElement() instanceof Path path
            ? path
            : Documents.home();
    Path folder = Files.isRegularFile(chosen) ? chosen.resolveSibling("") : chosen;
    menu.add(Menus.action("New Model Here…", () -> NewModelDialog.run(page, folder)));
    if (!tree.getStructuredSelection().isEmpty()) {
      menu.add(Menus.action("Rename…\tF2", () -> change(page, tree, FileActions::rename)));
      menu.add(Menus.action("Delete…\tDelete", () -> change(page, tree, FileActions::delete)));
    }
    menu.add(Menus.action("Open Folder…", () -> Choosers.folder(page)));
    if (Files.isDirectory(folder)) {
      menu.add(Menus.action("Show in the File Manager", () -> Program.launch(folder.toString())));
    }
    if (Places.FOLDERS.all().contains(chosen)) {
      menu.add(Menus.action("Remove from This List", () -> Places.FOLDERS.remove(chosen)));
    }
  }

  @Override
  public void setFocus() {
    if (viewer != null) {
      viewer.getControl().setFocus();
    }
  }

  /** Lists folders, and notices when one that it has listed changes. */
  private static final class Folders implements ITreeContentProvider {
    private final Map<File, Long> listed = new HashMap<>();
    private List<?> roots = List.of();

    boolean changed() {
      return listed
          .entrySet()
          .removeIf(folder -> folder.getKey().lastModified() != folder.getValue());
    }

    @Override
    public Object[] getElements(Object input) {
      roots = (List<?>) input;
      return roots.toArray();
    }

    @Override
    public Object[] getChildren(Object parent) {
      File folder = ((Path) parent).toFile();
      listed.put(folder, folder.lastModified());
      Map<Boolean, List<Path>> entries =
          Arrays.stream(Objects.requireNonNullElse(folder.listFiles(), new File[0]))
              .filter(file -> !file.isHidden() && file.exists())
              .sorted(Comparator.comparing(File::getName, String.CASE_INSENSITIVE_ORDER))
              .map(File::toPath)
              .collect(Collectors.partitioningBy(Files::isDirectory));
      return Stream.of(true, false)
          .flatMap(folders -> entries.getOrDefault(folders, List.of()).stream())
          .toArray();
    }

    @Override
    public @Nullable Object getParent(Object element) {
      return element instanceof Path path && !roots.contains(path) ? path.getParent() : null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return Files.isDirectory((Path) element);
    }
  }

  private static final class Names extends ColumnLabelProvider {
    private final ResourceManager images;

    Names(ResourceManager images) {
      this.images = images;
    }

    @Override
    public String getText(Object element) {
      return Objects.requireNonNullElse(((Path) element).getFileName(), element).toString();
    }

    @Override
    public String getToolTipText(Object element) {
      return element.toString();
    }

    @Override
    public Image getImage(Object element) {
      IWorkbench workbench = PlatformUI.getWorkbench();
      return Files.isDirectory((Path) element)
          ? workbench.getSharedImages().getImage(ISharedImages.IMG_OBJ_FOLDER)
          : images.get(workbench.getEditorRegistry().getImageDescriptor(getText(element)));
    }
  }
}
