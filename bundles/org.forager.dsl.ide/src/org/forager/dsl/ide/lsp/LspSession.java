package org.forager.dsl.ide.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.DocumentOnTypeFormattingOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.forager.core.Version;
import org.forager.core.Workers;
import org.forager.dsl.ide.Completions;

/** One client's session with the language server, from {@code initialize} to {@code exit}. */
public final class LspSession implements LanguageServer {
  /** Models, and the usual endings of the data files that they read. */
  private static final String WATCHED = "**/*.{crm,csv,tsv,tab,txt,dat,xlsx}";

  private final OpenTexts documents;
  private final LspRequests requests;
  private final CompletableFuture<Boolean> exited = new CompletableFuture<>();
  private volatile boolean shutDown;

  public LspSession(OpenTexts documents) {
    this.documents = documents;
    this.requests = new LspRequests(documents);
  }

  /** Waits for the end, and says whether a shutdown came before it. */
  public boolean awaitExit() {
    return exited.join();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    ClientFeatures client = ClientFeatures.of(params.getCapabilities());
    requests.suit(client);
    Workers.thread(Completions::warmUp).start();
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    ServerCapabilities can = new ServerCapabilities();
    can.setTextDocumentSync(sync);
    can.setCompletionProvider(new CompletionOptions(false, List.of(".", "[")));
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setDocumentHighlightProvider(true);
    can.setRenameProvider(
        client.preparesRename() ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
    if (client.actionLiterals()) {
      can.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    } else if (client.appliesEdits()) {
      can.setCodeActionProvider(true);
      can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(LspActions.APPLY_FIX)));
    }
    can.setDocumentFormattingProvider(true);
    can.setDocumentRangeFormattingProvider(true);
    can.setDocumentOnTypeFormattingProvider(
        new DocumentOnTypeFormattingOptions("}", List.of("\n")));
    can.setDocumentSymbolProvider(true);
    can.setFoldingRangeProvider(true);
    can.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(LspKinds.LEGEND, true));
    return CompletableFuture.completedFuture(
        new InitializeResult(can, new ServerInfo("Forager", Version.number())));
  }

  @Override
  public void initialized(InitializedParams params) {
    if (requests.client().watchesFiles()) {
      Registration watching =
          new Registration(
              "files",
              "workspace/didChangeWatchedFiles",
              new DidChangeWatchedFilesRegistrationOptions(
                  List.of(new FileSystemWatcher(Either.forLeft(WATCHED)))));
      // If the client declines, files are still read again at each save.
      var unused = documents.client().registerCapability(new RegistrationParams(List.of(watching)));
    }
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return documents.idle();
  }

  @Override
  public void exit() {
    documents.idle().whenComplete((done, failure) -> exited.complete(shutDown));
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return requests;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new Workspace(documents);
  }

  /** The server has no settings; a changed file may be an import or data. */
  public record Workspace(OpenTexts documents) implements WorkspaceService {
    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {}

    @Override
    public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
      return LspActions.execute(documents, params);
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
      documents.checkAll();
    }
  }
}
