package org.forager.ui.workbench.internal;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.expressions.EvaluationResult;
import org.eclipse.core.expressions.Expression;
import org.eclipse.core.expressions.ExpressionInfo;
import org.eclipse.core.expressions.IEvaluationContext;
import org.eclipse.jface.preference.PreferenceManager;
import org.eclipse.ui.ISources;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.jspecify.annotations.Nullable;

/**
 * Takes away the commands and the pages of preferences that the Platform brings for programmers.
 * Activities hide their menus, but Find Actions and the keys would still reach them.
 */
final class PlatformLeftovers {
  private static final String PLATFORM = "org.eclipse.";

  /**
   * The Platform's commands that serve a modeller, by what follows {@link #PLATFORM} in their ids.
   */
  private static final Pattern USEFUL =
      Pattern.compile(
          String.join(
              "|",
              "ui\\.file\\.(save.*|close.*|revert|exit|print|restartWorkbench)",
              "ui\\.newWizard",
              "ui\\.edit\\.(undo|redo|cut|copy|paste|delete|rename|selectAll|find(Replace|Next|Previous))",
              "ui\\.edit\\.text\\.(goto\\..*|select\\..*|delete.*|scroll\\..*|moveLine.*|copyLine.*|smartEnter.*|shift.*|zoom.*|toggle(WordWrap|Overwrite)|contentAssist\\.proposals|folding\\.(expand|collapse).*)",
              "ui\\.navigate\\.(next|previous|backwardHistory|forwardHistory)",
              "ui\\.window\\.(activateEditor|(next|previous)(Editor|View)|maximizePart|quickAccess|preferences|resetPerspective|showKeyAssist)",
              "ui\\.(views\\.showView|perspectives\\.showPerspective|help\\.(aboutAction|installationDialog))",
              "jdt\\.ui\\.edit\\.text\\.java\\.correction\\.assist\\.proposals",
              "equinox\\.p2\\.ui\\.sdk\\.install"));

  /** Find Actions lists only what is enabled. An undefined command would fill the log instead. */
  private static final class Disabled extends AbstractHandler {
    Disabled() {
      setBaseEnabled(false);
    }

    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      return null;
    }
  }

  /** Always true, and of the most specific sources, so that its handler wins over any other. */
  private static final class Everywhere extends Expression {
    @Override
    public EvaluationResult evaluate(IEvaluationContext context) {
      return EvaluationResult.TRUE;
    }

    @Override
    public void collectExpressionInfo(ExpressionInfo info) {
      info.addVariableNameAccess(ISources.ACTIVE_MENU_NAME);
      info.addVariableNameAccess(ISources.ACTIVE_CURRENT_SELECTION_NAME);
    }
  }

  private PlatformLeftovers() {}

  static void remove(IWorkbench workbench) {
    PreferenceManager pages = workbench.getPreferenceManager();
    // Install New Software leads to its own page, for the list of sites.
    Stream.of(pages.getRootSubNodes())
        .filter(page -> page.getId().startsWith(PLATFORM) && !page.getId().contains(".p2."))
        .forEach(pages::remove);
    IHandlerService handlers = workbench.getService(IHandlerService.class);
    for (Command command : workbench.getService(ICommandService.class).getDefinedCommands()) {
      String id = command.getId();
      if (id.startsWith(PLATFORM) && !USEFUL.matcher(id.substring(PLATFORM.length())).matches()) {
        handlers.activateHandler(id, new Disabled(), new Everywhere(), true);
      }
    }
  }
}
