package org.forager.dsl.ide.lsp;

import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.jspecify.annotations.Nullable;

/** What a client has said that it understands. */
record ClientFeatures(boolean snippets, boolean symbolTrees) {
  static ClientFeatures of(@Nullable ClientCapabilities capabilities) {
    Optional<TextDocumentClientCapabilities> text =
        Optional.ofNullable(capabilities).map(ClientCapabilities::getTextDocument);
    return new ClientFeatures(
        text.map(TextDocumentClientCapabilities::getCompletion)
            .map(CompletionCapabilities::getCompletionItem)
            .map(CompletionItemCapabilities::getSnippetSupport)
            .orElse(false),
        text.map(TextDocumentClientCapabilities::getDocumentSymbol)
            .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
            .orElse(false));
  }
}
