package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(90)
class LanguageServerTest {
  /** The snail takes two UTF-16 units, as the protocol counts columns. */
  private static final String TEXT =
      """
      model M
      import "my rules.crm"
      /** How much fits. */
      parameter K=4 [g]
      resource R {
        starts /* 🐌 */ K
        renews twice(0)
      }
      """
          .replace("\n", "\r\n");

  @TempDir Path folder;
  private ProtocolClient client;
  private String uri;
  private JsonObject capabilities;

  @BeforeEach
  void connect() throws IOException {
    Files.writeString(folder.resolve("my rules.crm"), "model Rules\nfunction twice(x) = 2 * x\n");
    uri = folder.resolve("my model.crm").toUri().toString();
    client = new ProtocolClient();
    String can =
        "{codeAction: {codeActionLiteralSupport: {codeActionKind: {valueSet: [quickfix]}}}, completion: {completionItem: {snippetSupport: true}}, documentSymbol: {hierarchicalDocumentSymbolSupport: true}}";
    capabilities =
        get(client.ask("initialize", "{capabilities: {textDocument: " + can + "}}"), "capabilities")
            .getAsJsonObject();
    client.tell("initialized", "{}");
    open(1, TEXT);
    assertEquals(new JsonArray(), diagnostics(1));
  }

  @AfterEach
  void close() throws IOException {
    client.hangUp();
  }

  @Test
  void marksATypoAndMendsIt() throws IOException {
    change(2, range(6, 9, 14), "twcie");
    JsonElement error = diagnostics(2).get(0);
    assertEquals(json(range(6, 9, 14)), get(error, "range"));
    assertEquals(1, get(error, "severity").getAsInt());
    JsonElement actions =
        ask("codeAction", "range: " + range(6, 10, 10) + ", context: {diagnostics: []}");
    assertEquals(
        json("[{range: " + range(6, 9, 14) + ", newText: twice}]"),
        get(actions, 0, "edit", "changes", uri));
    String context = "range: " + range(6, 10, 10) + ", context: {diagnostics: [], only: ";
    assertEquals(actions, ask("codeAction", context + "[quickfix]}"));
    assertEquals(new JsonArray(), ask("codeAction", context + "[refactor, 'source.fixAll']}"));
    change(3, range(6, 9, 14), "twice");
    assertEquals(new JsonArray(), diagnostics(3));
  }

  @Test
  void followsAnImportThatChangesOnDisk() throws IOException {
    Files.writeString(folder.resolve("my rules.crm"), "model Rules\n");
    client.tell("workspace/didChangeWatchedFiles", "{changes: []}");
    assertEquals(6, get(diagnostics(1), 0, "range", "start", "line").getAsInt());
  }

  @Test
  void readsAnOpenImportFromTheEditorUntilItIsClosed() throws IOException {
    String rules = "{textDocument: {uri: '" + folder.resolve("my rules.crm").toUri() + "'";
    client.tell(
        "textDocument/didOpen", rules + ", languageId: crm, version: 7, text: 'model Rules'}}");
    assertEquals(6, get(diagnostics(1), 0, "range", "start", "line").getAsInt());
    client.tell(
        "textDocument/didChange",
        rules + ", version: 8}, contentChanges: [{text: 'function twice(x) = x + x'}]}");
    assertEquals(new JsonArray(), diagnostics(1));
    Files.writeString(folder.resolve("my rules.crm"), "model Rules\n");
    client.tell("textDocument/didClose", rules + "}}");
    assertEquals(1, diagnostics(1).size());
  }

  @Test
  void findsImportsUnderLocalhost() throws IOException {
    uri = uri.replace("file:///", "file://localhost/");
    open(5, TEXT);
    assertEquals(new JsonArray(), diagnostics(5));
  }

  @Test
  void refusesRequestsOutsideItsLife() throws IOException {
    assertEquals(-32600, code(client.call("initialize", "{capabilities: {}}")));
    client.ask("shutdown", "null");
    assertEquals(-32600, code(client.call("textDocument/hover", about(at(5, 18)))));
    client.hangUp();
    client = new ProtocolClient();
    assertEquals(-32002, code(client.call("textDocument/hover", about(at(5, 18)))));
  }

  @Test
  void asksToWatchFilesAndGivesAnOlderClientCommands() throws IOException {
    client.hangUp();
    client = new ProtocolClient();
    client.ask(
        "initialize",
        "{capabilities: {workspace: {applyEdit: true, didChangeWatchedFiles: {dynamicRegistration: true}}}}");
    client.tell("initialized", "{}");
    assertEquals(
        "workspace/didChangeWatchedFiles",
        get(request("client/registerCapability"), "registrations", 0, "method").getAsString());
    open(1, TEXT.replace("twice", "twcie"));
    JsonElement command =
        get(ask("codeAction", "range: " + range(6, 10, 10) + ", context: {diagnostics: []}"), 0);
    client.begin("workspace/executeCommand", command.toString());
    assertEquals(
        "twice",
        get(request("workspace/applyEdit"), "edit", "changes", uri, 0, "newText").getAsString());
    change(2, range(0, 0, 0), " ");
    assertEquals(-32801, code(client.call("workspace/executeCommand", command.toString())));
  }

  @Test
  void explainsAndFindsNames() throws IOException {
    String hover = get(ask("hover", at(5, 18)), "contents", "value").getAsString();
    assertTrue(hover.contains("4 [g]") && hover.contains("How much fits."), hover);
    assertEquals(json(range(3, 10, 11)), get(ask("definition", at(5, 18)), 0, "range"));
    assertEquals(
        json(
            "[{uri: '"
                + folder.resolve("my rules.crm").toUri()
                + "', range: "
                + range(1, 9, 14)
                + "}]"),
        ask("definition", at(6, 10)));
    assertEquals(2, ask("documentHighlight", at(3, 10)).getAsJsonArray().size());
    assertEquals(
        json(range(5, 18, 19)),
        get(ask("references", at(3, 10) + ", context: {includeDeclaration: false}"), 0, "range"));
    assertTrue(ask("hover", at(99, 99)).isJsonNull());
  }

  @Test
  void renamesOrSaysWhyNot() throws IOException {
    assertEquals(json(range(3, 10, 11)), ask("prepareRename", at(3, 10)));
    assertEquals(
        json(
            "[{range: "
                + range(3, 10, 11)
                + ", newText: κ}, {range: "
                + range(5, 18, 19)
                + ", newText: κ}]"),
        get(ask("rename", at(3, 10) + ", newName: κ"), "changes", uri));
    JsonObject refusal = client.call("textDocument/rename", about(at(3, 10) + ", newName: level"));
    assertTrue(
        get(refusal, "error", "message").getAsString().contains("reserved"), refusal.toString());
  }

  @Test
  void completesWithTabStops() throws IOException {
    change(2, range(6, 9, 17), "logis");
    assertEquals(
        json("{range: " + range(6, 9, 14) + ", newText: 'logistic(${1:x}, ${2:r}, ${3:K})'}"),
        get(ask("completion", at(6, 14)), 0, "textEdit"));
  }

  @Test
  void formatsOutlinesFoldsAndColours() throws IOException {
    String options = "options: {tabSize: 2, insertSpaces: true}";
    assertEquals(
        json(
            "[{range: "
                + range(3, 11, 11)
                + ", newText: ' '}, {range: "
                + range(3, 12, 12)
                + ", newText: ' '}]"),
        ask("formatting", options));
    assertEquals("renews", get(ask("documentSymbol", ""), 3, "children", 1, "name").getAsString());
    assertEquals(json("[{startLine: 4, endLine: 7, kind: region}]"), ask("foldingRange", ""));
    JsonArray data = get(ask("semanticTokens/full", ""), "data").getAsJsonArray();
    JsonElement types = get(capabilities, "semanticTokensProvider", "legend", "tokenTypes");
    assertEquals("keyword", get(types, data.get(3).getAsInt()).getAsString());
    assertEquals(json("[0, 6, 1]").getAsJsonArray().asList(), data.asList().subList(5, 8));
    change(2, range(7, 0, 0), "  ");
    assertEquals(
        json("[{range: " + range(7, 0, 2) + ", newText: ''}]"),
        ask("onTypeFormatting", at(7, 3) + ", ch: '}', " + options));
  }

  @Test
  void endsWellAfterAShutdown() throws Exception {
    client.ask("shutdown", "null");
    client.tell("exit", "null");
    assertEquals(0, client.exitCode());
  }

  @Test
  void endsWhenTheEditorIsGone() throws Exception {
    client.hangUp();
    assertEquals(1, client.exitCode());
  }

  private JsonElement ask(String method, String params) throws IOException {
    return client.ask("textDocument/" + method, about(params));
  }

  private void open(int version, String text) throws IOException {
    client.tell(
        "textDocument/didOpen",
        "{textDocument: {uri: '"
            + uri
            + "', languageId: crm, version: "
            + version
            + ", text: "
            + new JsonPrimitive(text)
            + "}}");
  }

  private JsonElement request(String method) throws IOException {
    return client
        .await(message -> new JsonPrimitive(method).equals(message.get("method")))
        .get("params");
  }

  private static int code(JsonObject response) {
    return get(response, "error", "code").getAsInt();
  }

  private String about(String params) {
    return "{textDocument: {uri: '" + uri + "'}" + (params.isEmpty() ? "" : ", " + params) + "}";
  }

  private void change(int version, String range, String text) throws IOException {
    client.tell(
        "textDocument/didChange",
        "{textDocument: {uri: '"
            + uri
            + "', version: "
            + version
            + "}, contentChanges: [{range: "
            + range
            + ", text: '"
            + text
            + "'}]}");
  }

  private JsonArray diagnostics(int version) throws IOException {
    JsonObject published =
        client.await(
            message ->
                message.has("method")
                    && new JsonPrimitive(version).equals(get(message, "params", "version")));
    return get(published, "params", "diagnostics").getAsJsonArray();
  }

  private static String at(int line, int column) {
    return "position: {line: " + line + ", character: " + column + "}";
  }

  private static String range(int line, int from, int to) {
    return "{start: {line: "
        + line
        + ", character: "
        + from
        + "}, end: {line: "
        + line
        + ", character: "
        + to
        + "}}";
  }

  private static JsonElement json(String text) {
    return JsonParser.parseString(text);
  }

  private static JsonElement get(JsonElement root, Object... path) {
    JsonElement element = root;
    for (Object step : path) {
      element =
          step instanceof Integer index
              ? element.getAsJsonArray().get(index)
              : element.getAsJsonObject().get((String) step);
    }
    return element;
  }
}
