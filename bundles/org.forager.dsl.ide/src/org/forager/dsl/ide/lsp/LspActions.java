package org.forager.dsl.ide.lsp;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.forager.dsl.ide.QuickFix;

/** Quick fixes as code actions, or as commands for a client that knows no code actions. */
final class LspActions {
  static final String APPLY_FIX = "forager.applyFix";

  private LspActions() {}

  static CompletableFuture<List<Either<Command, CodeAction>>> offer(
      OpenTexts documents, ClientFeatures client, CodeActionParams params) {
    if (!wantsFixes(params.getContext()) || !(client.actionLiterals() || client.appliesEdits())) {
      return CompletableFuture.completedFuture(List.of());
    }
    Range range = params.getRange();
    return documents.answer(
        params.getTextDocument(),
        text ->
            QuickFix.near(text.source(), text.offset(range.getStart()), text.offset(range.getEnd()))
                .stream()
                .map(fix -> LspReplies.action(text, fix))
                .<Either<Command, CodeAction>>map(
                    action ->
                        client.actionLiterals()
                            ? Either.forRight(action)
                            : Either.forLeft(
                                new Command(
                                    action.getTitle(),
                                    APPLY_FIX,
                                    List.of(documents.keep(action.getEdit())))))
                .toList());
  }

  /** The empty kind is the root of all kinds. */
  private static boolean wantsFixes(CodeActionContext context) {
    List<String> only = context == null ? null : context.getOnly();
    return only == null
        || only.contains(CodeActionKind.QuickFix)
        || only.contains(CodeActionKind.Empty);
  }

  static CompletableFuture<Object> execute(OpenTexts documents, ExecuteCommandParams params) {
    List<Object> arguments = params.getArguments();
    if (!APPLY_FIX.equals(params.getCommand()) || arguments == null || arguments.size() != 1) {
      throw refusal(
          ResponseErrorCode.InvalidParams,
          "The only command is " + APPLY_FIX + ", with one argument.");
    }
    CompletableFuture<Optional<WorkspaceEdit>> kept =
        documents.kept(String.valueOf(arguments.getFirst()));
    return kept.thenCompose(
            edit ->
                documents
                    .client()
                    .applyEdit(
                        new ApplyWorkspaceEditParams(
                            edit.orElseThrow(
                                () ->
                                    refusal(
                                        ResponseErrorCode.ContentModified,
                                        "The text has changed since this fix was offered.")))))
        .thenApply(response -> response.isApplied());
  }

  private static ResponseErrorException refusal(ResponseErrorCode code, String text) {
    return new ResponseErrorException(new ResponseError(code, text, null));
  }
}
