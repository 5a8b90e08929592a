package org.forager.dsl.ide.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.forager.dsl.ide.Completion;
import org.forager.dsl.ide.Completions;
import org.forager.dsl.ide.FoldRange;
import org.forager.dsl.ide.HoverNote;
import org.forager.dsl.ide.OutlineItem;
import org.forager.dsl.ide.QuickFix;
import org.forager.dsl.ide.Snippet;

/** Puts the services' answers into the protocol's types. All prose goes as plain text. */
final class LspReplies {
  /** Of a longer list, only the first so many come with their documentation. */
  private static final int DOCUMENTED = 200;

  private LspReplies() {}

  static String text(List<HoverNote> notes) {
    return notes.stream()
        .flatMap(note -> Stream.concat(Stream.of(note.title()), note.paragraphs().stream()))
        .collect(Collectors.joining("\n\n"));
  }

  static List<CompletionItem> completions(LspPositions text, int offset, boolean snippets) {
    List<CompletionItem> items = new ArrayList<>();
    for (Completion completion : Completions.at(text.source(), offset)) {
      CompletionItem item = new CompletionItem(completion.label());
      item.setKind(LspKinds.completion(completion.style()));
      item.setDetail(completion.detail());
      item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
      if (items.size() < DOCUMENTED) {
        item.setDocumentation(String.join("\n\n", completion.note().get().paragraphs()));
      }
      Snippet snippet = completion.snippet();
      boolean blanks = snippets && !snippet.blanks().isEmpty();
      item.setInsertTextFormat(blanks ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
      item.setTextEdit(
          Either.forLeft(
              new TextEdit(
                  text.range(completion.offset(), completion.length()),
                  blanks ? tabStops(snippet) : snippet.text())));
      item.setAdditionalTextEdits(text.edits(completion.declarations()));
      items.add(item);
    }
    return items;
  }

  private static String tabStops(Snippet snippet) {
    List<String> stops = snippet.blanks().stream().map(Snippet.Blank::text).distinct().toList();
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Snippet.Blank blank : snippet.blanks()) {
      text.append(escaped(snippet.text().substring(done, blank.offset())));
      text.append("${" + (stops.indexOf(blank.text()) + 1) + ":" + escaped(blank.text()) + "}");
      done = blank.offset() + blank.text().length();
    }
    return text + escaped(snippet.text().substring(done));
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\\\$}]", "\\\\$0");
  }

  static CodeAction action(LspPositions text, QuickFix fix) {
    CodeAction action = new CodeAction(fix.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(text.diagnostic(fix.message())));
    action.setEdit(text.workspaceEdit(List.of(fix.edit())));
    return action;
  }

  static DocumentSymbol symbol(LspPositions text, OutlineItem item) {
    return new DocumentSymbol(
        item.name(),
        LspKinds.symbol(item.style()),
        text.range(item.offset(), item.end() - item.offset()),
        text.range(item.nameOffset(), item.nameLength()),
        item.detail(),
        item.children().stream().map(child -> symbol(text, child)).toList());
  }

  /** The form that clients without trees of symbols need. */
  @SuppressWarnings("deprecation")
  static SymbolInformation flatSymbol(LspPositions text, OutlineItem item) {
    Location location =
        new Location(text.uri(), text.range(item.offset(), item.end() - item.offset()));
    return new SymbolInformation(item.name(), LspKinds.symbol(item.style()), location);
  }

  static FoldingRange range(FoldRange fold) {
    FoldingRange range = new FoldingRange(fold.firstLine(), fold.lastLine());
    range.setKind(fold.comment() ? FoldingRangeKind.Comment : FoldingRangeKind.Region);
    return range;
  }
}
