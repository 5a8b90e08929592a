package org.forager.ui.analysis.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.WorkbenchException;
import org.eclipse.ui.XMLMemento;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.WholeFile;
import org.osgi.framework.FrameworkUtil;

/** Keeps each model's sliders and open results in the workspace, from one start to the next. */
final class SessionStore {
  private SessionStore() {}

  private static Path file(Session session) {
    return Platform.getStateLocation(FrameworkUtil.getBundle(SessionStore.class))
        .toPath()
        .resolve(digest(session.source().file().toAbsolutePath().toString()) + ".xml");
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  static void save(Session session) {
    if (session.snapshot() == null) {
      return;
    }
    XMLMemento root = XMLMemento.createWriteRoot("model");
    root.putString("text", digest(session.source().document().get()));
    root.putString("scenario", session.scenario());
    session.values().forEach((name, value) -> put(root, "value", name, Numbers.exact(value)));
    session.tabs().seen().forEach(name -> put(root, "seen", name, ""));
    for (OpenResult result : session.tabs().all()) {
      IMemento tab = root.createChild("result");
      tab.putString("kind", result.kind());
      tab.putString("saved", result.savedName());
      tab.putBoolean("second", result.second());
      tab.putBoolean("top", result.equals(session.tabs().top(result.second())));
      result.edits().forEach((name, text) -> put(tab, "option", name, text));
      result.view().forEach((name, text) -> put(tab, "view", name, text));
    }
    try {
      StringWriter text = new StringWriter();
      root.save(text);
      WholeFile.write(file(session), text.toString());
    } catch (IOException | ForagerException e) {
      ILog.of(SessionStore.class).warn("The open results could not be stored.", e);
    }
  }

  static void load(Session session) {
    Path file = file(session);
    if (!Files.isRegularFile(file)) {
      return;
    }
    IMemento root;
    try (BufferedReader in = Files.newBufferedReader(file)) {
      root = XMLMemento.createReadRoot(in);
    } catch (IOException | WorkbenchException e) {
      ILog.of(SessionStore.class).warn("The open results could not be restored.", e);
      return;
    }
    // Old sliders would hide whatever has been changed in the file since.
    if (digest(session.source().document().get()).equals(root.getString("text"))) {
      session.setScenario(text(root, "scenario"));
      pairs(root, "value")
          .forEach(
              (name, text) ->
                  Numbers.parse(text).ifPresent(value -> session.setValues(Map.of(name, value))));
    }
    if (root.getChildren("result").length > 0) {
      session.tabs().seen().addAll(pairs(root, "seen").keySet());
    }
    for (IMemento tab : root.getChildren("result")) {
      OpenResult result =
          new OpenResult(session, text(tab, "kind"), text(tab, "saved"), pairs(tab, "option"));
      result.setSecond(Boolean.parseBoolean(tab.getString("second")));
      pairs(tab, "view").forEach(result::setView);
      session.tabs().restore(result, Boolean.parseBoolean(tab.getString("top")));
    }
  }

  private static void put(IMemento parent, String type, String name, String text) {
    IMemento pair = parent.createChild(type);
    pair.putString("name", name);
    pair.putString("text", text);
  }

  private static Map<String, String> pairs(IMemento parent, String type) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (IMemento pair : parent.getChildren(type)) {
      pairs.put(text(pair, "name"), text(pair, "text"));
    }
    return pairs;
  }

  private static String text(IMemento memento, String key) {
    return Objects.requireNonNullElse(memento.getString(key), "");
  }
}
