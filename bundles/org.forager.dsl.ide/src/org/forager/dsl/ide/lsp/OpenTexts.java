package org.forager.dsl.ide.lsp;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.forager.core.ForagerException;
import org.forager.core.Workers;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.TextFile;
import org.forager.dsl.ide.text.LineIndex;
import org.jspecify.annotations.Nullable;

/** A client's open texts. One thread does all work on them, so requests see changes in order. */
public final class OpenTexts implements AutoCloseable {
  private static final int PAUSE_MILLIS = 60;

  private static final class Open {
    private String text;
    private int version;
    private @Nullable EditorText source;

    Open(String text, int version) {
      this.text = text;
      this.version = version;
    }
  }

  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(Workers::thread);
  private final Map<String, Open> open = new HashMap<>();
  private volatile @Nullable LanguageClient client;

  public void connect(LanguageClient remote) {
    client = remote;
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  void opened(String uri, int version, String text) {
    worker.execute(
        () -> {
          open.put(uri, new Open(text, version));
          publish(uri, version);
        });
  }

  void changed(String uri, int version, List<TextDocumentContentChangeEvent> changes) {
    worker.execute(
        () -> {
          Open document = open.get(uri);
          if (document != null) {
            changes.forEach(change -> document.text = apply(document.text, change));
            document.version = version;
            document.source = null;
            worker.schedule(() -> publish(uri, version), PAUSE_MILLIS, TimeUnit.MILLISECONDS);
          }
        });
  }

  void closed(String uri) {
    worker.execute(
        () -> {
          open.remove(uri);
          send(new PublishDiagnosticsParams(uri, List.of()));
        });
  }

  /** Reads every text again, since a file that it imports may have changed. */
  void checkAll() {
    worker.execute(
        () ->
            open.forEach(
                (uri, document) -> {
                  document.source = null;
                  publish(uri, document.version);
                }));
  }

  /** Completes when all that has been asked so far is done. */
  CompletableFuture<Object> idle() {
    CompletableFuture<Object> idle = new CompletableFuture<>();
    try {
      worker.execute(() -> idle.complete(null));
    } catch (RejectedExecutionException closed) {
      idle.complete(null);
    }
    return idle;
  }

  /** Answers a request about one text. A refusal reaches the user in its own words. */
  <T> CompletableFuture<T> answer(
      TextDocumentIdentifier id, Function<LspPositions, @Nullable T> work) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return work.apply(new LspPositions(source(id.getUri()), id.getUri()));
          } catch (ForagerException e) {
            String reason = e.messages().getFirst().text();
            throw new ResponseErrorException(
                new ResponseError(ResponseErrorCode.RequestFailed, reason, null));
          }
        },
        worker);
  }

  private EditorText source(String uri) {
    Open document = open.get(uri);
    if (document == null) {
      Path file = path(uri);
      return EditorText.read(TextFile.read(file).text(), file);
    }
    if (document.source == null) {
      document.source = EditorText.read(document.text, path(uri), this::log);
    }
    return document.source;
  }

  private void publish(String uri, int version) {
    Open document = open.get(uri);
    if (document != null && document.version == version) {
      LspPositions positions = new LspPositions(source(uri), uri);
      send(
          new PublishDiagnosticsParams(
              uri,
              positions.source().messages().stream().map(positions::diagnostic).toList(),
              version));
    }
  }

  private void log(Throwable fault) {
    Objects.requireNonNull(client)
        .logMessage(new MessageParams(MessageType.Error, fault.toString()));
  }

  private void send(PublishDiagnosticsParams diagnostics) {
    Objects.requireNonNull(client).publishDiagnostics(diagnostics);
  }

  private static String apply(String text, TextDocumentContentChangeEvent change) {
    if (change.getRange() == null) {
      return change.getText();
    }
    LineIndex lines = new LineIndex(text);
    int start = LspPositions.offset(lines, change.getRange().getStart());
    int end = Math.max(start, LspPositions.offset(lines, change.getRange().getEnd()));
    return text.substring(0, start) + change.getText() + text.substring(end);
  }

  private static Path path(String uri) {
    try {
      URI parsed = URI.create(uri.replace(" ", "%20"));
      return "file".equals(parsed.getScheme()) ? new java.io.File(parsed).toPath() : unsaved();
    } catch (IllegalArgumentException e) {
      return unsaved();
    }
  }

  /** A text with no file takes its imports from the server's own folder. */
  private static Path unsaved() {
    return Path.of("untitled.crm").toAbsolutePath();
  }
}
