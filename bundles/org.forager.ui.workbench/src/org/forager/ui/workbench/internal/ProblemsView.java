package org.forager.ui.workbench.internal;

import org.eclipse.ui.views.markers.MarkerSupportView;

/** The Platform's list of problems, without its folded groups and its columns for projects. */
public final class ProblemsView extends MarkerSupportView {
  static final String ID = "org.forager.ui.workbench.problems";

  public ProblemsView() {
    super("org.forager.ui.workbench.problemList");
  }
}
