package org.forager.dsl.ide.lsp;

import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.text.LineIndex;

/** Goes between a text's offsets and the protocol's lines and columns, which count UTF-16 units. */
record LspPositions(EditorText source, String uri, LineIndex lines) {
  LspPositions(EditorText source, String uri) {
    this(source, uri, new LineIndex(source.text()));
  }

  /** As the protocol asks, a column past the end of its line means the end of that line. */
  static int offset(LineIndex lines, Position position) {
    int start = lines.start(position.getLine());
    return start + Math.clamp(position.getCharacter(), 0, lines.end(position.getLine()) - start);
  }

  int offset(Position position) {
    return offset(lines, position);
  }

  Position position(int offset) {
    int line = lines.lineOf(offset);
    return new Position(line, offset - lines.start(line));
  }

  Range range(int offset, int length) {
    return new Range(position(offset), position(offset + length));
  }

  Range range(Place place) {
    return range(place.offset(), place.length());
  }

  /** A name in this text or in another file. */
  Location location(Place place) {
    if (source.holds(place)) {
      return new Location(uri, range(place));
    }
    int line = place.line() - 1;
    int column = place.column() - 1;
    return new Location(
        EditorText.fileOf(place).orElseThrow().toUri().toString(),
        new Range(new Position(line, column), new Position(line, column + place.length())));
  }

  List<TextEdit> edits(List<TextChange> edits) {
    return edits.stream()
        .map(edit -> new TextEdit(range(edit.offset(), edit.length()), edit.text()))
        .toList();
  }

  WorkspaceEdit workspaceEdit(List<TextChange> edits) {
    return new WorkspaceEdit(Map.of(uri, edits(edits)));
  }

  Diagnostic diagnostic(Message message) {
    return new Diagnostic(
        range(message.place()),
        message.text(),
        message.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        "forager",
        message.code());
  }
}
