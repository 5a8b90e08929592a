package org.forager.ui.editor.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.FoldRange;

/** Brings the folds up to date, leaving alone those that have not changed. */
final class Folding {
  private Folding() {}

  static void show(ProjectionViewer viewer, EditorText source) {
    ProjectionAnnotationModel folds = viewer.getProjectionAnnotationModel();
    if (folds == null) {
      return;
    }
    Set<Position> wanted = new HashSet<>();
    IDocument document = viewer.getDocument();
    try {
      for (FoldRange fold : FoldRange.all(source)) {
        int start = document.getLineOffset(fold.firstLine());
        int end = document.getLineOffset(fold.lastLine()) + document.getLineLength(fold.lastLine());
        wanted.add(new Position(start, end - start));
      }
    } catch (BadLocationException e) {
      throw new IllegalStateException("The reading is not of this text.", e);
    }
    List<Annotation> gone = new ArrayList<>();
    folds
        .getAnnotationIterator()
        .forEachRemaining(
            fold -> {
              if (!wanted.remove(folds.getPosition(fold))) {
                gone.add(fold);
              }
            });
    Map<Annotation, Position> added = new HashMap<>();
    wanted.forEach(position -> added.put(new ProjectionAnnotation(), position));
    if (!gone.isEmpty() || !added.isEmpty()) {
      folds.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
    }
  }
}
