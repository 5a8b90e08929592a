package org.forager.dsl.ide.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SymbolKind;
import org.forager.dsl.ide.Highlight;
import org.forager.dsl.ide.Highlights;
import org.forager.dsl.ide.TextRole;
import org.forager.dsl.ide.text.LineIndex;

/** Gives each role one of the protocol's standard kinds, for which every theme has a colour. */
final class LspKinds {
  private record Kinds(String token, CompletionItemKind completion, SymbolKind symbol) {}

  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          Stream.of(TextRole.values()).map(style -> kinds(style).token()).distinct().toList(),
          List.of());

  private LspKinds() {}

  private static Kinds kinds(TextRole style) {
    return switch (style) {
      case KEYWORD -> new Kinds("keyword", CompletionItemKind.Keyword, SymbolKind.Key);
      case COMMENT, DOCUMENTATION ->
          new Kinds("comment", CompletionItemKind.Text, SymbolKind.String);
      case STRING -> new Kinds("string", CompletionItemKind.Text, SymbolKind.String);
      case NUMBER -> new Kinds("number", CompletionItemKind.Value, SymbolKind.Number);
      case UNIT -> new Kinds("type", CompletionItemKind.Unit, SymbolKind.TypeParameter);
      case PARAMETER -> new Kinds("parameter", CompletionItemKind.Constant, SymbolKind.Constant);
      case FORMULA -> new Kinds("macro", CompletionItemKind.Property, SymbolKind.Property);
      case STATE -> new Kinds("variable", CompletionItemKind.Variable, SymbolKind.Variable);
      case RESOURCE -> new Kinds("struct", CompletionItemKind.Struct, SymbolKind.Struct);
      case LEVEL -> new Kinds("enumMember", CompletionItemKind.EnumMember, SymbolKind.EnumMember);
      case CONSUMER -> new Kinds("class", CompletionItemKind.Class, SymbolKind.Class);
      case FUNCTION -> new Kinds("function", CompletionItemKind.Function, SymbolKind.Function);
      case SET -> new Kinds("enum", CompletionItemKind.Enum, SymbolKind.Enum);
      case LOCAL -> new Kinds("typeParameter", CompletionItemKind.Variable, SymbolKind.Variable);
      case OPTION -> new Kinds("property", CompletionItemKind.Field, SymbolKind.Field);
      case TITLE -> new Kinds("namespace", CompletionItemKind.Module, SymbolKind.Module);
    };
  }

  static CompletionItemKind completion(TextRole style) {
    return kinds(style).completion();
  }

  static SymbolKind symbol(TextRole style) {
    return kinds(style).symbol();
  }

  /** Five numbers a token, each relative to the token before. No token spans lines. */
  static SemanticTokens tokens(LspPositions text) {
    List<Integer> data = new ArrayList<>();
    Position previous = new Position(0, 0);
    LineIndex lines = text.lines();
    for (Highlight highlight : Highlights.of(text.source())) {
      int type = LEGEND.getTokenTypes().indexOf(kinds(highlight.style()).token());
      int end = highlight.offset() + highlight.length();
      for (int start = highlight.offset();
          start < end;
          start = lines.start(lines.lineOf(start) + 1)) {
        Position at = text.position(start);
        int length = (lines.lineOf(end) == at.getLine() ? end : lines.end(at.getLine())) - start;
        if (length > 0) {
          int down = at.getLine() - previous.getLine();
          int across = at.getCharacter() - (down == 0 ? previous.getCharacter() : 0);
          data.addAll(List.of(down, across, length, type, 0));
          previous = at;
        }
      }
    }
    return new SemanticTokens(data);
  }
}
