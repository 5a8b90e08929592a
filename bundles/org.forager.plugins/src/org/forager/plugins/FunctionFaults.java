package org.forager.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.plugin.Contribution;
import org.forager.core.plugin.Extensions;
import org.forager.dsl.Definition;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;

/** Finds the functions of plug-ins that no model will get: unreadable, or with a taken name. */
final class FunctionFaults {
  private final List<Message> warnings = new ArrayList<>();

  /** Who has each name. */
  private final Map<String, String> owners = new HashMap<>();

  /** Learns Forager's own names, so it is made before the plug-ins are activated. */
  FunctionFaults() {
    functions(ModelReader.read("model M", Path.of("M.crm")))
        .forEach(function -> owners.put(function.name(), "Forager"));
  }

  /** Goes through the active plug-ins in the order in which they get their names. */
  List<Message> find() {
    Extensions.FUNCTIONS.contributions().forEach(this::examine);
    return warnings;
  }

  private static List<Definition> functions(Reading reading) {
    return reading.definitions().stream()
        .filter(definition -> definition.kind() == Definition.Kind.FUNCTION)
        .toList();
  }

  private void examine(String name, Contribution contribution) {
    String file = contribution.attribute("file");
    try {
      if (file.isEmpty()) {
        Extensions.FUNCTIONS.get(name);
        claim(name, contribution.plugin());
      } else {
        examineFile(contribution, file);
      }
    } catch (IOException e) {
      failed("The plug-in " + contribution.plugin() + " lacks its file " + file + ".");
    } catch (ForagerException e) {
      failed(e.messages().getFirst().text());
    }
  }

  private void examineFile(Contribution contribution, String file) throws IOException {
    String plugin = contribution.plugin();
    Reading reading;
    try (InputStream in = contribution.open(file)) {
      reading =
          ModelReader.read(new String(in.readAllBytes(), StandardCharsets.UTF_8), Path.of(file));
    }
    if (!reading.isWellFormed()) {
      Message first = reading.messages().getFirst();
      failed(
          "The functions of the plug-in %s cannot be loaded: %s: %s"
              .formatted(plugin, first.place(), first.text()));
      return;
    }
    for (Definition own : functions(reading)) {
      if (own.origin() == Definition.Origin.MODEL) {
        claim(own.name(), plugin);
      }
    }
  }

  private void failed(String text) {
    warnings.add(Message.warning("plugin-failed", text, Place.NOWHERE));
  }

  private void claim(String name, String plugin) {
    String owner = owners.putIfAbsent(name, plugin);
    if (owner != null) {
      warnings.add(
          Message.warning(
              "plugin-name-taken",
              "The function '%s' of the plug-in %s is ignored: %s already has that name."
                  .formatted(name, plugin, owner),
              Place.NOWHERE));
    }
  }
}
