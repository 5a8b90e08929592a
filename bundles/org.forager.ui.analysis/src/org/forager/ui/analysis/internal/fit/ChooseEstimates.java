package org.forager.ui.analysis.internal.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.dialogs.ListSelectionDialog;
import org.forager.core.Numbers;
import org.forager.core.analysis.Arguments;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.analysis.ResultAction;
import org.forager.ui.analysis.internal.Knob;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.analysis.internal.Snapshot;

/** Asks which values a fit is to estimate. */
public final class ChooseEstimates implements ResultAction {
  @Override
  public boolean enabled(LiveResult fit) {
    return fit.owner().model() != null;
  }

  @Override
  public void run(LiveResult fit, Shell shell) {
    Snapshot snapshot = ((Session) fit.owner()).snapshot();
    if (snapshot == null) {
      return;
    }
    List<String> chosen = Arguments.split(fit.options().getOrDefault("estimate", ""));
    List<String> conditions = Arguments.split(fit.options().getOrDefault("conditions", ""));
    Map<String, String> labels = new LinkedHashMap<>();
    for (Knob knob : snapshot.knobs()) {
      if (!knob.whole() && !conditions.contains(knob.name())) {
        labels.put(knob.name(), label(knob));
      }
    }
    chosen.forEach(name -> labels.putIfAbsent(name, name));
    ListSelectionDialog dialog =
        ListSelectionDialog.of(List.copyOf(labels.keySet()))
            .title("Estimate")
            .message("Fit these to the data. The others keep their values.")
            .contentProvider(ArrayContentProvider.getInstance())
            .labelProvider(
                LabelProvider.createTextProvider(name -> labels.getOrDefault(name.toString(), "")))
            .preselect(chosen.toArray())
            .okButtonText("Fit")
            .okButtonTextWhenNoSelection("Data Only")
            .canCancel(true)
            .create(shell);
    if (dialog.open() == Window.OK) {
      fit.setOption(
          "estimate",
          Arrays.stream(dialog.getResult()).map(Object::toString).collect(Collectors.joining(",")));
    }
  }

  private static String label(Knob knob) {
    if (knob.ranged()) {
      return knob.name()
          + ", from "
          + Numbers.rounded(knob.low(), 6)
          + " to "
          + Numbers.rounded(knob.high(), 6);
    }
    return knob.name()
        + switch (knob.group()) {
          case START -> ", its starting value";
          case DERIVED -> ", in place of its formula";
          default -> "";
        };
  }
}
