package org.forager.dsl.ide.lsp;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentOnTypeFormattingParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.FoldRange;
import org.forager.dsl.ide.Formatter;
import org.forager.dsl.ide.HoverNote;
import org.forager.dsl.ide.Hovers;
import org.forager.dsl.ide.Indentation;
import org.forager.dsl.ide.NameRefactoring;
import org.forager.dsl.ide.Navigation;
import org.forager.dsl.ide.OutlineItem;
import org.forager.dsl.ide.TextChange;

/** Hands each request about a text to the service that the workbench's editor also uses. */
public final class LspRequests implements TextDocumentService {
  private final OpenTexts documents;
  private volatile ClientFeatures client = ClientFeatures.of(null);

  LspRequests(OpenTexts documents) {
    this.documents = documents;
  }

  ClientFeatures client() {
    return client;
  }

  void suit(ClientFeatures actual) {
    client = actual;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    documents.opened(item.getUri(), item.getVersion(), item.getText());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    documents.changed(
        params.getTextDocument().getUri(),
        Objects.requireNonNullElse(params.getTextDocument().getVersion(), 0),
        params.getContentChanges());
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    documents.closed(params.getTextDocument().getUri());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    documents.checkAll();
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return documents.answer(
        params.getTextDocument(),
        text ->
            Either.forLeft(
                LspReplies.completions(
                    text, text.offset(params.getPosition()), client.snippets())));
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return documents.answer(
        params.getTextDocument(),
        text -> {
          List<HoverNote> notes = Hovers.at(text.source(), text.offset(params.getPosition()));
          return notes.isEmpty()
              ? null
              : new Hover(new MarkupContent(MarkupKind.PLAINTEXT, LspReplies.text(notes)));
        });
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return documents.answer(
        params.getTextDocument(),
        text -> {
          List<Location> found =
              Navigation.definition(text.source(), text.offset(params.getPosition())).stream()
                  .map(link -> text.location(link.to()))
                  .toList();
          return Either.forLeft(found);
        });
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean all = params.getContext() == null || params.getContext().isIncludeDeclaration();
    return documents.answer(
        params.getTextDocument(),
        text ->
            Navigation.uses(text.source(), text.offset(params.getPosition())).stream()
                .filter(use -> all || !use.declares())
                .map(use -> text.location(use.place()))
                .toList());
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return documents.answer(
        params.getTextDocument(),
        text ->
            Navigation.uses(text.source(), text.offset(params.getPosition())).stream()
                .map(
                    use ->
                        new DocumentHighlight(
                            text.range(use.place()),
                            use.declares()
                                ? DocumentHighlightKind.Write
                                : DocumentHighlightKind.Read))
                .toList());
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return documents.answer(
        params.getTextDocument(),
        text ->
            Either3.forFirst(
                text.range(
                    NameRefactoring.at(text.source(), text.offset(params.getPosition())).place())));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return documents.answer(
        params.getTextDocument(),
        text ->
            text.workspaceEdit(
                NameRefactoring.at(text.source(), text.offset(params.getPosition()))
                    .to(params.getNewName())));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return LspActions.offer(documents, client, params);
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return documents.answer(
        params.getTextDocument(), text -> text.edits(formatEdits(text.source())));
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> rangeFormatting(
      DocumentRangeFormattingParams params) {
    return documents.answer(
        params.getTextDocument(),
        text -> {
          int from = text.offset(params.getRange().getStart());
          int to = text.offset(params.getRange().getEnd());
          return text.edits(
              formatEdits(text.source()).stream()
                  .filter(edit -> edit.end() >= from && edit.offset() < to)
                  .toList());
        });
  }

  /** Editors format on saving, and should save a broken text without a complaint. */
  private static List<TextChange> formatEdits(EditorText source) {
    return source.reading().isWellFormed() ? Formatter.edits(source) : List.of();
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> onTypeFormatting(
      DocumentOnTypeFormattingParams params) {
    return documents.answer(
        params.getTextDocument(),
        text ->
            text.edits(
                Indentation.ofLine(text.source().text(), text.offset(params.getPosition()))));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return documents.answer(
        params.getTextDocument(),
        text -> OutlineItem.all(text.source()).stream().map(item -> symbol(text, item)).toList());
  }

  private Either<SymbolInformation, DocumentSymbol> symbol(LspPositions text, OutlineItem item) {
    return client.symbolTrees()
        ? Either.forRight(LspReplies.symbol(text, item))
        : Either.forLeft(LspReplies.flatSymbol(text, item));
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return documents.answer(
        params.getTextDocument(),
        text -> FoldRange.all(text.source()).stream().map(LspReplies::range).toList());
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return documents.answer(params.getTextDocument(), LspKinds::tokens);
  }
}
