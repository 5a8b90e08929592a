package org.forager.ui.editor.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.views.markers.MarkerViewUtil;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Workers;
import org.forager.dsl.ide.EditorText;

/**
 * Shows a reading's messages as marks in the text and as rows of the Problems view. The markers of
 * a file outside the workspace hang on the workspace's root and carry the file's path.
 */
final class Problems {
  static final String MARKER = "org.forager.ui.editor.problem";
  static final String FILE = "modelFile";

  /** Markers wait for the workspace's lock, which the UI thread must not. */
  private static final ExecutorService MARKING = Executors.newSingleThreadExecutor(Workers::thread);

  private final ISourceViewer viewer;
  private Annotation[] marks = {};
  private final List<IMarker> markers = new ArrayList<>();

  Problems(ISourceViewer viewer) {
    this.viewer = viewer;
  }

  void show(EditorText source) {
    Map<Annotation, Position> fresh = new HashMap<>();
    for (Message message : source.messages()) {
      String type =
          "org.eclipse.ui.workbench.texteditor." + (message.isError() ? "error" : "warning");
      fresh.put(
          new Annotation(type, false, message.text()),
          new Position(message.place().offset(), message.place().length()));
    }
    if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension annotations) {
      annotations.replaceAnnotations(marks, fresh);
    }
    marks = fresh.keySet().toArray(Annotation[]::new);
    MARKING.execute(() -> mark(source.file(), source.messages()));
  }

  void clear() {
    if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension annotations) {
      annotations.replaceAnnotations(marks, Map.of());
    }
    MARKING.execute(() -> mark(Path.of(""), List.of()));
  }

  private void mark(Path file, List<Message> messages) {
    if (markers.isEmpty() && messages.isEmpty()) {
      return;
    }
    try {
      IWorkspace workspace = ResourcesPlugin.getWorkspace();
      workspace.run(
          monitor -> {
            workspace.deleteMarkers(markers.toArray(IMarker[]::new));
            markers.clear();
            IFile member = EditorInputs.inWorkspace(file);
            IResource holder = member != null ? member : workspace.getRoot();
            // A second editor of the same file replaces the first one's rows.
            for (IMarker other : holder.findMarkers(MARKER, false, IResource.DEPTH_ZERO)) {
              if (file.toString().equals(other.getAttribute(FILE))) {
                other.delete();
              }
            }
            for (Message message : messages) {
              markers.add(holder.createMarker(MARKER, attributes(file, message)));
            }
          },
          null,
          IWorkspace.AVOID_UPDATE,
          null);
    } catch (CoreException e) {
      ILog.of(Problems.class).log(e.getStatus());
    } catch (IllegalStateException closed) {
      // The workspace has shut down, and its markers went with it.
      markers.clear();
    }
  }

  private static Map<String, Object> attributes(Path file, Message message) {
    Place place = message.place();
    String text = message.text();
    return Map.of(
        IMarker.MESSAGE,
        text.length() > 2000 ? text.substring(0, 2000) + "…" : text,
        IMarker.SEVERITY,
        message.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
        IMarker.LINE_NUMBER,
        place.line(),
        IMarker.CHAR_START,
        place.offset(),
        IMarker.CHAR_END,
        place.offset() + place.length(),
        IMarker.TRANSIENT,
        true,
        IMarker.SOURCE_ID,
        message.code(),
        FILE,
        file.toString(),
        MarkerViewUtil.NAME_ATTRIBUTE,
        String.valueOf(file.getFileName()),
        MarkerViewUtil.PATH_ATTRIBUTE,
        String.valueOf(file.getParent()));
  }
}
