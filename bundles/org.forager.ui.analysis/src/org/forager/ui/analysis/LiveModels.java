package org.forager.ui.analysis;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.IWorkbenchPage;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.forager.ui.editor.OpenModels;
import org.jspecify.annotations.Nullable;

/** How views find the model that is being worked on. Call it on the UI thread. */
public final class LiveModels {
  public static final String RESULTS_VIEW = "org.forager.ui.analysis.results";
  public static final String PARAMETERS_VIEW = "org.forager.ui.analysis.parameters";

  private LiveModels() {}

  public static LiveModel of(OpenModel source) {
    return Session.of(source);
  }

  /** The model whose editor was last on top. */
  public static @Nullable LiveModel active(IWorkbenchPage page) {
    OpenModel source = OpenModels.active(page);
    return source == null ? null : of(source);
  }

  /**
   * Tells {@code listener} of the active model, at once and at each change, until {@code owner} is
   * disposed.
   */
  public static void follow(IWorkbenchPage page, Widget owner, LiveListener listener) {
    var follower =
        new ModelListener() {
          private Runnable leave = () -> {};

          @Override
          public void activated(@Nullable OpenModel source) {
            leave.run();
            Session session = source == null ? null : Session.of(source);
            leave = session == null ? () -> {} : session.listen(listener);
            listener.modelChanged(session);
          }
        };
    Runnable stop = OpenModels.follow(page, follower);
    owner.addListener(
        SWT.Dispose,
        event -> {
          stop.run();
          follower.leave.run();
        });
  }
}
