package org.forager.export.results;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** The unit of each column of each table, as an object of objects. A column without one has "". */
final class JsonUnits {
  private JsonUnits() {}

  static void write(Result result, JsonWriter json) throws IOException {
    json.beginObject();
    for (Table table : result.tables()) {
      json.name(table.name()).beginObject();
      for (Table.Column column : table.columns()) {
        json.name(column.name()).value(column.unit());
      }
      json.endObject();
    }
    json.endObject();
  }
}
