package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The protocol, line by line. */
class ServeCommandTest {
  private static final String LOAD =
      "{'id':1,'method':'load','text':'model M parameter k = 1 state x starts 1 state v starts 0 x\\u0027 = v v\\u0027 = -k * x"
          + " let pole = 1 / t analysis a = simulate(until: 2, step: 1, set: { k = 4  x = 3 })'}";

  /** The replies, without the greeting and the progress. */
  private static List<JsonObject> replies(String... requests) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] in = String.join("\n", requests).replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    assertEquals(
        0, Main.run(List.of("serve"), new Console(new ByteArrayInputStream(in), out, System.err)));
    List<JsonObject> lines =
        out.toString(StandardCharsets.UTF_8)
            .lines()
            .map(line -> JsonParser.parseString(line).getAsJsonObject())
            .toList();
    assertEquals(1, lines.getFirst().get("protocol").getAsInt());
    return lines.stream().skip(1).filter(line -> !line.has("progress")).toList();
  }

  private static JsonElement at(JsonElement json, Object... path) {
    JsonElement part = json;
    for (Object step : path) {
      part =
          step instanceof Integer index
              ? part.getAsJsonArray().get(index)
              : part.getAsJsonObject().get(step.toString());
    }
    return part;
  }

  @Test
  void settingsHoldForOneRequestAndWinOverSavedOnes() {
    List<JsonObject> replies =
        replies(
            LOAD,
            "{'id':2,'method':'run','model':1,'saved':'a','set':{'k':9}}",
            "{'id':3,'method':'run','model':1,'analysis':'simulate','options':{'until':2,'step':1,'show':['x','pole']}}");
    assertEquals(
        3 * Math.cos(6),
        at(replies.get(1), "result", "tables", 0, "columns", 1, "values", 2).getAsDouble(),
        1e-6);
    JsonElement columns = at(replies.get(2), "result", "tables", 0, "columns");
    assertEquals(Math.cos(2), at(columns, 1, "values", 2).getAsDouble(), 1e-6);
    assertEquals("\"Infinity\"", at(columns, 2, "values", 0).toString());
  }

  @Test
  void aRequestCanBeCancelled() {
    List<JsonObject> replies =
        replies(
            LOAD,
            "{'id':'long','method':'run','model':1,'analysis':'simulate','options':{'until':1e7}}",
            "{'id':'long','method':'cancel'}",
            "{'id':3,'method':'release','model':1}",
            "{'id':4,'method':'values','model':1}");
    assertEquals("cancelled", at(replies.get(1), "error", "kind").getAsString());
    assertTrue(at(replies.get(2), "result").getAsBoolean());
    assertEquals("unknown-model", at(replies.get(3), "error", "messages", 0, "code").getAsString());
  }

  @Test
  void everyBadRequestGetsOneReplyAndBlamesTheRequest() {
    List<String> requests =
        new ArrayList<>(List.of(LOAD, "nonsense", "[1]", "{}", "{} {}", "[".repeat(100_000)));
    List<String> fields =
        List.of(
            "model",
            "set",
            "scenario",
            "analysis",
            "saved",
            "options",
            "folder",
            "threads",
            "packed",
            "run",
            "chart",
            "to",
            "text");
    List<String> values =
        List.of(
            "1",
            "1",
            "-1",
            "1e999",
            "null",
            "true",
            "''",
            "'\\u0000'",
            "'simulate'",
            "'a'",
            "[]",
            "[null]",
            "{}",
            "{'k':[]}",
            "{'until':{'a':null}}");
    List<String> methods = List.of("load", "values", "analyses", "run", "chart", "export", "sing");
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      StringBuilder request =
          new StringBuilder("{'method':'" + methods.get(random.nextInt(methods.size())) + "'");
      request.append(random.nextBoolean() ? ",'model':1" : "");
      for (int field = random.nextInt(3); field > 0; field--) {
        request
            .append(",'")
            .append(fields.get(random.nextInt(fields.size())))
            .append("':")
            .append(values.get(random.nextInt(values.size())));
      }
      requests.add(request + "}");
    }
    requests.add("{'method':'values','model':1}");
    List<JsonObject> replies = replies(requests.toArray(String[]::new));
    assertEquals(requests.size(), replies.size());
    replies.forEach(
        reply -> assertFalse(reply.toString().contains("\"internal\""), reply.toString()));
    assertEquals(3, at(replies.getLast(), "result", "rows").getAsInt());
  }
}
