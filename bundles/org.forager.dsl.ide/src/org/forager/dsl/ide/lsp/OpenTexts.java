package org.forager.dsl.ide.lsp;

import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.forager.core.ForagerException;
import org.forager.core.Workers;
import org.forager.dsl.ModelDependencies;
import org.forager.dsl.UnsavedTexts;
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
    private int turn;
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

  /** The edits that were offered as commands since the last change, by number. */
  private final Map<String, WorkspaceEdit> offered = new HashMap<>();

  private int offers;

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
          passOn(uri);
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
            passOn(uri);
            readAgain(uri, document);
          }
        });
  }

  void closed(String uri) {
    worker.execute(
        () -> {
          open.remove(uri);
          passOn(uri);
          send(new PublishDiagnosticsParams(uri, List.of()));
        });
  }

  /** Lets the texts that may import this one, directly or not, see its new state. */
  private void passOn(String changed) {
    offered.clear();
    Map<Path, String> texts = new HashMap<>();
    open.forEach(
        (uri, document) -> {
          file(uri).ifPresent(file -> texts.put(ModelDependencies.identity(file), document.text));
          if (!uri.equals(changed) && document.text.contains("import")) {
            readAgain(uri, document);
          }
        });
    UnsavedTexts.hold(texts);
  }

  /** A burst of typing ends in one reading. */
  private void readAgain(String uri, Open document) {
    document.source = null;
    int turn = ++document.turn;
    worker.schedule(
        () -> {
          if (document.turn == turn) {
            publish(uri, document.version);
          }
        },
        PAUSE_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  /**
   * Keeps an edit until a text changes, and returns its number. Only for use within {@link
   * #answer}.
   */
  int keep(WorkspaceEdit edit) {
    offered.put(Integer.toString(++offers), edit);
    return offers;
  }

  CompletableFuture<Optional<WorkspaceEdit>> kept(String number) {
    return CompletableFuture.supplyAsync(() -> Optional.ofNullable(offered.get(number)), worker);
  }

  LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  /** Reads every text again, since a file that it imports may have changed. */
  void checkAll() {
    worker.execute(() -> open.forEach(this::readAgain));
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
    client().logMessage(new MessageParams(MessageType.Error, fault.toString()));
  }

  private void send(PublishDiagnosticsParams diagnostics) {
    client().publishDiagnostics(diagnostics);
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

  /** A text with no file takes its imports from the server's own folder. */
  private static Path path(String uri) {
    return file(uri).orElseGet(() -> Path.of("untitled.crm").toAbsolutePath());
  }

  private static Optional<Path> file(String uri) {
    try {
      // The host "localhost" means the same as none (RFC 8089).
      URI parsed =
          URI.create(uri.replace(" ", "%20").replaceFirst("(?i)^file://localhost/", "file:///"));
      if (!"file".equalsIgnoreCase(parsed.getScheme())) {
        return Optional.empty();
      }
      // Only Path knows a Windows share, and only File takes letters that are not escaped.
      return Optional.of(
          parsed.getAuthority() == null ? new java.io.File(parsed).toPath() : Path.of(parsed));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
