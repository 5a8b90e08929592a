package org.forager.cli.serve;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;

/** One line from the client, whose fields are checked as they are read. */
record ServedRequest(JsonObject fields) {
  static ServedRequest parse(String line) {
    try {
      JsonReader reader = new JsonReader(new StringReader(line));
      reader.setStrictness(Strictness.STRICT);
      if (JsonParser.parseReader(reader) instanceof JsonObject object
          && reader.peek() == JsonToken.END_DOCUMENT) {
        return new ServedRequest(object);
      }
    } catch (JsonParseException | IOException e) {
      throw bad("This line is not JSON.");
    }
    throw bad("A request is one JSON object on one line.");
  }

  static ForagerException bad(String text) {
    return fault("bad-request", text);
  }

  static ForagerException fault(String code, String text) {
    return new ForagerException(
        ForagerException.Kind.USAGE, List.of(Message.error(code, text, Place.NOWHERE)));
  }

  JsonElement id() {
    return fields.has("id") ? fields.get("id") : JsonNull.INSTANCE;
  }

  /** A misspelt field would otherwise be passed over, and the answer be to another question. */
  void allow(String... names) {
    for (String name : fields.keySet()) {
      if (!name.equals("id") && !name.equals("method") && !List.of(names).contains(name)) {
        throw bad(
            "'"
                + text("method")
                + "' has no field '"
                + name
                + "'."
                + Spelling.hint(name, List.of(names)));
      }
    }
  }

  boolean has(String name) {
    return fields.has(name) && !fields.get(name).isJsonNull();
  }

  String text(String name) {
    if (fields.get(name) instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw bad("The field '" + name + "' needs a string.");
  }

  int count(String name) {
    if (fields.get(name) instanceof JsonPrimitive value && value.isNumber()) {
      double number = value.getAsDouble();
      if (number >= 1 && number == (int) number) {
        return (int) number;
      }
    }
    throw bad("The field '" + name + "' needs a whole number of 1 or more.");
  }

  boolean flag(String name) {
    if (fields.get(name) instanceof JsonPrimitive value && value.isBoolean()) {
      return value.getAsBoolean();
    }
    if (has(name)) {
      throw bad("The field '" + name + "' needs true or false.");
    }
    return false;
  }

  /** A path, from the request's {@code folder} if it has one. */
  Path path(String text) {
    try {
      return Path.of(has("folder") ? text("folder") : "").resolve(text);
    } catch (InvalidPathException e) {
      throw bad("'" + text + "' is no path.");
    }
  }

  Map<String, JsonElement> object(String name) {
    if (fields.get(name) instanceof JsonObject object) {
      return object.asMap();
    }
    if (has(name)) {
      throw bad("The field '" + name + "' needs an object.");
    }
    return Map.of();
  }

  /** A value as the command line writes it; {@code {"K": [0, 10]}} is {@code K=0..10}. */
  static String written(JsonElement value) {
    return written(value, ",");
  }

  private static String written(JsonElement value, String between) {
    return switch (value) {
      case JsonArray items ->
          items.asList().stream().map(ServedRequest::written).collect(Collectors.joining(between));
      case JsonObject named ->
          named.entrySet().stream()
              .map(entry -> entry.getKey() + "=" + written(entry.getValue(), ".."))
              .collect(Collectors.joining(","));
      case JsonPrimitive single -> single.getAsString();
      default -> throw bad("A list of values cannot hold null.");
    };
  }
}
