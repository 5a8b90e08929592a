package org.forager.ui.editor.internal;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.forager.core.Place;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.Navigation;

/** Marks every use of the name at the caret. */
final class Occurrences {
  private static final String TYPE = "org.forager.ui.editor.occurrence";

  private final ISourceViewer viewer;
  private final EditedModel model;
  private Annotation[] marks = {};

  Occurrences(ISourceViewer viewer, EditedModel model) {
    this.viewer = viewer;
    this.model = model;
  }

  void show() {
    EditorText source = model.upToDate();
    if (source != null
        && viewer.getAnnotationModel() instanceof IAnnotationModelExtension annotations) {
      Map<Annotation, Position> fresh = new HashMap<>();
      for (Place place : Navigation.occurrences(source, model.caret())) {
        fresh.put(new Annotation(TYPE, false, null), new Position(place.offset(), place.length()));
      }
      annotations.replaceAnnotations(marks, fresh);
      marks = fresh.keySet().toArray(Annotation[]::new);
    }
  }
}
