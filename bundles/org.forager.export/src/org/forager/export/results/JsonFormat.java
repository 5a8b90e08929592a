package org.forager.export.results;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** A whole result as one JSON object. */
final class JsonFormat {
  private JsonFormat() {}

  static void write(Result result, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.beginObject().name("summary").beginObject();
    for (Map.Entry<String, Object> entry : result.summary().entrySet()) {
      cell(json.name(entry.getKey()), entry.getValue());
    }
    if (!result.summary().containsKey("verdict")) {
      json.name("verdict").value(result.verdict());
    }
    Message failure = result.failure();
    if (failure != null) {
      json.name("failure").value(failure.toString());
    }
    json.endObject().name("tables").beginObject();
    for (Table table : result.tables()) {
      rows(json.name(table.name()), table);
    }
    JsonUnits.write(result, json.endObject().name("units"));
    json.name("notes").beginArray();
    for (String note : result.notes()) {
      json.value(note);
    }
    json.endArray().endObject();
    out.write('\n');
  }

  private static void rows(JsonWriter json, Table table) throws IOException {
    json.beginArray();
    for (int row = 0; row < table.rows(); row++) {
      json.beginObject();
      for (int column = 0; column < table.columns().size(); column++) {
        cell(json.name(table.columns().get(column).name()), table.get(row, column));
      }
      json.endObject();
    }
    json.endArray();
  }

  private static void cell(JsonWriter json, @Nullable Object cell) throws IOException {
    switch (cell) {
      case null -> json.nullValue();
      case Double value -> json.jsonValue(Double.isFinite(value) ? Numbers.exact(value) : "null");
      case Boolean value -> json.value(value);
      default -> json.value(cell.toString());
    }
  }
}
