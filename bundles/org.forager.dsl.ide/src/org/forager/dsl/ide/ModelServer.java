package org.forager.dsl.ide;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.forager.core.Workers;
import org.forager.dsl.ide.lsp.LspLifecycle;
import org.forager.dsl.ide.lsp.LspSession;
import org.forager.dsl.ide.lsp.OpenTexts;

/** Serves the editor services to another editor, over the Language Server Protocol. */
public final class ModelServer {
  private ModelServer() {}

  /**
   * Serves one client until it says {@code exit} or closes its stream.
   *
   * @return whether the client asked for a shutdown first, as the protocol demands
   */
  public static boolean serve(InputStream in, OutputStream out) {
    ExecutorService threads = Executors.newCachedThreadPool(Workers::thread);
    try (OpenTexts documents = new OpenTexts()) {
      LspSession session = new LspSession(documents);
      Launcher<LanguageClient> launcher =
          LSPLauncher.createServerLauncher(session, in, out, threads, new LspLifecycle()::wrap);
      documents.connect(launcher.getRemoteProxy());
      Future<Void> listening = launcher.startListening();
      threads.execute(
          () -> {
            try {
              listening.get();
            } catch (InterruptedException | ExecutionException ended) {
              // However the stream ends, the session ends with it.
            } finally {
              session.exit();
            }
          });
      return session.awaitExit();
    } finally {
      threads.shutdown();
    }
  }
}
