package org.forager.ui.workbench.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.ui.analysis.Exports;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.workbench.Documents;

/** The main menus. Plug-ins add to them at {@code menu:ID?after=additions}. */
final class Menus extends ActionBarAdvisor {
  private final IWorkbenchWindow window;

  Menus(IActionBarConfigurer configurer) {
    super(configurer);
    window = configurer.getWindowConfigurer().getWindow();
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    bar.add(file());
    bar.add(edit());
    bar.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
    bar.add(menu("&Analyse", "analyse", additions()));
    bar.add(
        menu(
            "&Window",
            "view",
            views(),
            item("Layout for &Modelling", () -> Perspectives.show(page(), Perspectives.MODELLING)),
            item("Layout for D&rawing", () -> Perspectives.show(page(), Perspectives.DRAWING)),
            item(ActionFactory.MAXIMIZE),
            item("Re&set the Layout", () -> page().resetPerspective()),
            new Separator(),
            item("&Light Theme", () -> Themes.choose(false)),
            item("&Dark Theme", () -> Themes.choose(true)),
            additions(),
            item(ActionFactory.PREFERENCES)));
    bar.add(
        menu(
            "&Help",
            IWorkbenchActionConstants.M_HELP,
            new GroupMarker(IWorkbenchActionConstants.HELP_START),
            item("&Welcome and Examples", () -> Perspectives.show(page(), Perspectives.WELCOME)),
            item(ActionFactory.SHOW_QUICK_ACCESS),
            additions(),
            new Separator(),
            item(ActionFactory.ABOUT)));
  }

  private MenuManager file() {
    return menu(
        "&File",
        IWorkbenchActionConstants.M_FILE,
        command(
            "&New Model…", IWorkbenchCommandConstants.FILE_NEW, () -> NewModelDialog.run(page())),
        item("&Draw a New Model", () -> NewModelDialog.draw(page())),
        command("&Open File…", "org.forager.ui.workbench.open", () -> Choosers.file(page())),
        item("Open &Folder…", () -> Choosers.folder(page())),
        filled("Open &Recent", this::recent),
        new Separator(),
        item(ActionFactory.SAVE),
        item(ActionFactory.SAVE_AS),
        item(ActionFactory.SAVE_ALL),
        item(ActionFactory.REVERT),
        filled("&Export the Model", this::exporters),
        additions(),
        item(ActionFactory.CLOSE),
        item(ActionFactory.CLOSE_ALL),
        new Separator(),
        item("Res&tart", () -> window.getWorkbench().restart(false)),
        item(ActionFactory.QUIT));
  }

  private MenuManager views() {
    MenuManager menu = menu("Show &View", "views");
    for (String view : ShowViewHandler.VIEWS) {
      var command =
          new CommandContributionItemParameter(
              window, view, ShowViewHandler.PREFIX + view, CommandContributionItem.STYLE_PUSH);
      menu.add(new CommandContributionItem(command));
    }
    menu.add(new Separator());
    var other =
        new CommandContributionItemParameter(
            window,
            "other",
            IWorkbenchCommandConstants.VIEWS_SHOW_VIEW,
            CommandContributionItem.STYLE_PUSH);
    other.label = "Other…";
    menu.add(new CommandContributionItem(other));
    return menu;
  }

  private MenuManager edit() {
    register(ActionFactory.RENAME.create(window));
    return menu(
        "&Edit",
        IWorkbenchActionConstants.M_EDIT,
        item(ActionFactory.UNDO),
        item(ActionFactory.REDO),
        new GroupMarker(IWorkbenchActionConstants.UNDO_EXT),
        new Separator(),
        item(ActionFactory.CUT),
        item(ActionFactory.COPY),
        item(ActionFactory.PASTE),
        new GroupMarker(IWorkbenchActionConstants.CUT_EXT),
        item(ActionFactory.DELETE),
        item(ActionFactory.SELECT_ALL),
        new Separator(),
        item(ActionFactory.FIND),
        new GroupMarker(IWorkbenchActionConstants.FIND_EXT),
        additions());
  }

  private List<IContributionItem> recent() {
    return Places.RECENT.all().stream()
        .map(
            file ->
                item(file.toString().replace("&", "&&") + "\t", () -> Documents.open(page(), file)))
        .toList();
  }

  private List<IContributionItem> exporters() {
    LiveModel live = LiveModels.active(page());
    Model model = live == null ? null : live.model();
    if (live == null || model == null || !live.errors().isEmpty()) {
      return List.of();
    }
    return Extensions.EXPORTERS.names().stream()
        .map(name -> item("To " + name + "…", () -> export(live, model, name)))
        .toList();
  }

  private void export(LiveModel live, Model model, String format) {
    try {
      Exports.save(
          window.getShell(),
          live,
          "",
          Extensions.EXPORTERS.get(format).fileExtension(),
          file ->
              WholeFile.write(
                  file,
                  Extensions.EXPORTERS.<String>call(format, exporter -> exporter.write(model))));
    } catch (ForagerException e) {
      MessageDialog.openError(window.getShell(), "Export", e.getMessage());
    }
  }

  private IWorkbenchPage page() {
    return window.getActivePage();
  }

  private static Separator additions() {
    return new Separator(IWorkbenchActionConstants.MB_ADDITIONS);
  }

  private static MenuManager menu(String text, String id, IContributionItem... items) {
    MenuManager menu = new MenuManager(text, id);
    Arrays.stream(items).forEach(menu::add);
    return menu;
  }

  /** A submenu whose items are made each time it opens. */
  private static MenuManager filled(String text, Supplier<List<IContributionItem>> items) {
    return menu(
        text,
        "forager." + text.replaceAll("\\W", ""),
        new CompoundContributionItem() {
          @Override
          protected IContributionItem[] getContributionItems() {
            List<IContributionItem> made = items.get();
            Action none = action("None", () -> {});
            none.setEnabled(false);
            return made.isEmpty()
                ? new IContributionItem[] {new ActionContributionItem(none)}
                : made.toArray(IContributionItem[]::new);
          }
        });
  }

  private IContributionItem item(ActionFactory factory) {
    IAction action = factory.create(window);
    register(action);
    return new ActionContributionItem(action);
  }

  private IContributionItem command(String text, String id, Runnable work) {
    Action action = action(text, work);
    action.setId(id);
    action.setActionDefinitionId(id);
    register(action);
    return new ActionContributionItem(action);
  }

  private static IContributionItem item(String text, Runnable work) {
    return new ActionContributionItem(action(text, work));
  }

  static Action action(String text, Runnable work) {
    return new Action(text) {
      @Override
      public void run() {
        work.run();
      }
    };
  }
}
