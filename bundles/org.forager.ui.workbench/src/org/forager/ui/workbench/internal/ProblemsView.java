package org.forager.ui.workbench.internal;

import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.markers.MarkerSupportView;
import org.forager.ui.analysis.HelpTopics;

/** The Platform's list of problems, without its folded groups and its columns for projects. */
public final class ProblemsView extends MarkerSupportView {
  static final String ID = "org.forager.ui.workbench.problems";

  public ProblemsView() {
    super("org.forager.ui.workbench.problemList");
  }

  @Override
  public void createPartControl(Composite parent) {
    super.createPartControl(parent);
    HelpTopics.set(parent, "messages");
    getSite()
        .getSelectionProvider()
        .addSelectionChangedListener(
            event ->
                HelpTopics.set(
                    parent,
                    Stream.of(getSelectedMarkers())
                        .findFirst()
                        .map(marker -> "messages " + marker.getAttribute(IMarker.SOURCE_ID, ""))
                        .orElse("messages")
                        .strip()));
  }
}
