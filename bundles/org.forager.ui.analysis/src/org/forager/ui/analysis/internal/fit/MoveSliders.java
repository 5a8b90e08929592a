package org.forager.ui.analysis.internal.fit;

import org.eclipse.swt.widgets.Shell;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.analysis.ResultAction;

/** Sets the sliders to a fit's estimates. */
public final class MoveSliders implements ResultAction {
  @Override
  public boolean enabled(LiveResult fit) {
    return Estimates.ready(fit);
  }

  @Override
  public void run(LiveResult fit, Shell shell) {
    fit.owner().setValues(Estimates.of(fit));
  }
}
