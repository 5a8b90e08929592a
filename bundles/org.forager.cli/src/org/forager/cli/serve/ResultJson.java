package org.forager.cli.serve;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/**
 * Results and messages as the protocol has them: tables by columns, each with its type and unit.
 */
final class ResultJson {
  private ResultJson() {}

  static JsonObject of(Result result, boolean packed) {
    JsonObject json = new JsonObject();
    json.addProperty("verdict", result.verdict());
    JsonArray summary = new JsonArray();
    result
        .summary()
        .forEach(
            (name, value) ->
                summary.add(column(new Table.Column(name, ""), 1, row -> value, packed)));
    json.add("summary", summary);
    json.add("tables", array(result.tables(), table -> table(table, packed)));
    json.add("charts", array(result.charts(), chart -> new JsonPrimitive(chart.title())));
    json.add("notes", texts(result.notes()));
    Message failure = result.failure();
    json.add("failure", failure == null ? JsonNull.INSTANCE : message(failure));
    return json;
  }

  static JsonObject table(Table table, boolean packed) {
    JsonObject json = new JsonObject();
    json.addProperty("name", table.name());
    json.addProperty("rows", table.rows());
    json.add(
        "columns",
        array(
            IntStream.range(0, table.columns().size()).boxed().toList(),
            column ->
                column(
                    table.columns().get(column),
                    table.rows(),
                    row -> table.get(row, column),
                    packed)));
    return json;
  }

  private static JsonObject column(
      Table.Column column, int rows, IntFunction<@Nullable Object> cells, boolean packed) {
    boolean numbers =
        IntStream.range(0, rows)
            .mapToObj(cells)
            .allMatch(cell -> cell == null || cell instanceof Double);
    boolean truths =
        IntStream.range(0, rows)
            .mapToObj(cells)
            .allMatch(cell -> cell == null || cell instanceof Boolean);
    JsonObject json = new JsonObject();
    json.addProperty("name", column.name());
    json.addProperty("unit", column.unit());
    json.addProperty("type", numbers ? "number" : truths ? "boolean" : "text");
    if (numbers && packed) {
      pack(rows, cells, json);
      return json;
    }
    JsonArray values = new JsonArray(rows);
    for (int row = 0; row < rows; row++) {
      switch (cells.apply(row)) {
        case null -> values.add(JsonNull.INSTANCE);
        case Double number when numbers && Double.isFinite(number) -> values.add(number);
        case Double number -> values.add(Numbers.exact(number));
        case Boolean truth when truths -> values.add(truth);
        case Object other -> values.add(other.toString());
      }
    }
    json.add("values", values);
    return json;
  }

  private static void pack(int rows, IntFunction<@Nullable Object> cells, JsonObject json) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Math.multiplyExact(rows, Double.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    JsonArray missing = new JsonArray();
    for (int row = 0; row < rows; row++) {
      if (cells.apply(row) instanceof Double number) {
        bytes.putDouble(number);
      } else {
        bytes.putDouble(Double.NaN);
        missing.add(row);
      }
    }
    json.addProperty("packed", Base64.getEncoder().encodeToString(bytes.array()));
    json.add("missing", missing);
  }

  static JsonObject error(ForagerException fault) {
    return error(fault.kind().name().toLowerCase(Locale.ROOT), fault.messages());
  }

  static JsonObject error(String kind, List<Message> messages) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", kind);
    json.add("messages", array(messages, ResultJson::message));
    return json;
  }

  static JsonObject message(Message message) {
    JsonObject json = new JsonObject();
    json.addProperty("severity", message.isError() ? "error" : "warning");
    json.addProperty("code", message.code());
    json.addProperty("text", message.text());
    json.addProperty("file", message.place().file());
    json.addProperty("line", message.place().line());
    json.addProperty("column", message.place().column());
    return json;
  }

  static JsonArray texts(Collection<String> items) {
    return array(items, JsonPrimitive::new);
  }

  static <T> JsonArray array(Collection<T> items, Function<T, JsonElement> each) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(each.apply(item)));
    return array;
  }
}
