package org.forager.ui.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.forager.core.Message;
import org.forager.core.model.Model;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/**
 * An open model as the workbench runs it: the latest text without errors, compiled, with the chosen
 * scenario and the sliders' values. Use it on the UI thread; the {@link Model} that it gives may go
 * to any thread.
 */
public interface LiveModel {
  /** The editor's side: the file, its text, and undoable edits of it. */
  OpenModel source();

  /** The last good model with the scenario and the sliders; null until there has been one. */
  @Nullable Model model();

  /** What keeps {@link #model} from being the current text with the current values, if anything. */
  List<Message> errors();

  /** The values that the sliders have set. */
  Map<String, Double> values();

  /** Moves sliders, and leaves the others. A name that the model cannot set is dropped. */
  void setValues(Map<String, Double> values);

  /** Gives these names back the values of the text. */
  void resetValues(Collection<String> names);

  String scenario();

  void setScenario(String name);

  /** The open results, in the order of their tabs. */
  List<LiveResult> results();

  /** Adds a result and brings its tab to the top. Options are written as on the command line. */
  LiveResult open(String kind, Map<String, String> options);

  /** Brings the tab of a saved analysis to the top, opening it if it is closed. */
  Optional<LiveResult> openSaved(String name);
}
