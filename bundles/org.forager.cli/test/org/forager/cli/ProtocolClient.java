package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.forager.core.Workers;

/** Talks to {@code forager lsp} in the protocol's own bytes, sharing no code with the server. */
final class ProtocolClient {
  private final OutputStream toServer;
  private final InputStream fromServer;
  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private int lastId;

  ProtocolClient() throws IOException {
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    toServer = Channels.newOutputStream(in.sink());
    fromServer = Channels.newInputStream(out.source());
    Console console =
        new Console(
            Channels.newInputStream(in.source()), Channels.newOutputStream(out.sink()), System.err);
    Workers.thread(() -> exit.complete(Main.run(List.of("lsp", "--stdio"), console))).start();
  }

  /** The parameters are JSON in which quotes may be left out or be single. */
  void tell(String method, String params) throws IOException {
    send("{jsonrpc: '2.0', method: '" + method + "', params: " + params + "}");
  }

  /** The whole response. */
  JsonObject call(String method, String params) throws IOException {
    int id = begin(method, params);
    return await(message -> !message.has("method") && message.get("id").getAsInt() == id);
  }

  /** Sends a request, and returns its id. */
  int begin(String method, String params) throws IOException {
    send(
        "{jsonrpc: '2.0', id: " + ++lastId + ", method: '" + method + "', params: " + params + "}");
    return lastId;
  }

  JsonElement ask(String method, String params) throws IOException {
    JsonObject response = call(method, params);
    assertFalse(response.has("error"), response.toString());
    return response.get("result");
  }

  JsonObject await(Predicate<JsonObject> wanted) throws IOException {
    while (true) {
      StringBuilder header = new StringBuilder();
      while (!header.toString().endsWith("\r\n\r\n")) {
        header.append((char) fromServer.read());
      }
      int length =
          Integer.parseInt(header.toString().replaceAll("(?s)^Content-Length: (\\d+).*", "$1"));
      JsonObject message =
          JsonParser.parseString(new String(fromServer.readNBytes(length), StandardCharsets.UTF_8))
              .getAsJsonObject();
      if (wanted.test(message)) {
        return message;
      }
    }
  }

  void hangUp() throws IOException {
    toServer.close();
  }

  int exitCode() throws Exception {
    return exit.get();
  }

  private void send(String json) throws IOException {
    byte[] body = JsonParser.parseString(json).toString().getBytes(StandardCharsets.UTF_8);
    toServer.write(
        ("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
    toServer.write(body);
    toServer.flush();
  }
}
