package org.forager.dsl.ide.lsp;

import java.util.Objects;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** Lets a client's messages through only between {@code initialize} and {@code shutdown}. */
public final class LspLifecycle {
  private enum Stage {
    NEW,
    SERVING,
    SHUT_DOWN
  }

  private Stage stage = Stage.NEW;
  private volatile @Nullable MessageConsumer outgoing;

  /** The launcher calls this once for each direction. */
  public MessageConsumer wrap(MessageConsumer next) {
    if (!(next instanceof RemoteEndpoint)) {
      outgoing = next;
      return next;
    }
    return message -> {
      if (admits(message)) {
        next.consume(message);
      }
    };
  }

  private boolean admits(Message message) {
    return switch (message) {
      case NotificationMessage notice ->
          stage == Stage.SERVING || notice.getMethod().equals("exit");
      case RequestMessage request -> admitsRequest(request);
      default -> true;
    };
  }

  private boolean admitsRequest(RequestMessage request) {
    boolean initializes = request.getMethod().equals("initialize");
    if (stage == (initializes ? Stage.NEW : Stage.SERVING)) {
      stage = request.getMethod().equals("shutdown") ? Stage.SHUT_DOWN : Stage.SERVING;
      return true;
    }
    ResponseMessage refusal = new ResponseMessage();
    refusal.setRawId(request.getRawId());
    refusal.setError(
        switch (stage) {
          case NEW ->
              new ResponseError(
                  ResponseErrorCode.ServerNotInitialized, "Send 'initialize' first.", null);
          case SERVING ->
              new ResponseError(
                  ResponseErrorCode.InvalidRequest, "The server is initialized already.", null);
          case SHUT_DOWN ->
              new ResponseError(ResponseErrorCode.InvalidRequest, "The server is shut down.", null);
        });
    Objects.requireNonNull(outgoing).consume(refusal);
    return false;
  }
}
