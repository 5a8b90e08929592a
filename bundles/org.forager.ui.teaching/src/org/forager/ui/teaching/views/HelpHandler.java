package org.forager.ui.teaching.views;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.forager.dsl.ide.CaretTopic;
import org.forager.ui.analysis.HelpTopics;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/** F1: opens the manual at what has the focus. Help > Manual opens its contents. */
public final class HelpHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
    String topic = event.getCommand().getId().endsWith(".contents") ? "" : topic(page);
    try {
      ((ManualView) page.showView(ManualView.ID)).explain(topic);
    } catch (PartInitException e) {
      throw new ExecutionException("The manual cannot be shown.", e);
    }
    return null;
  }

  private static String topic(IWorkbenchPage page) {
    IWorkbenchPart part = page.getActivePart();
    OpenModel model = part == null ? null : part.getAdapter(OpenModel.class);
    if (model != null) {
      return CaretTopic.at(model.text(), model.caret());
    }
    return HelpTopics.of(Display.getCurrent().getFocusControl()).orElse("");
  }
}
