package org.forager.ui.course;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.forager.course.Lesson;
import org.osgi.service.prefs.BackingStoreException;
import org.osgi.service.prefs.Preferences;

/** How far the student has come, kept from one start to the next. */
final class Progress {
  private final Preferences node = InstanceScope.INSTANCE.getNode("org.forager.ui.course");

  boolean passed(Lesson lesson) {
    return node.getBoolean("passed." + lesson.id(), false);
  }

  void pass(Lesson lesson) {
    put("passed." + lesson.id(), "true");
  }

  int hints(Lesson lesson) {
    return Math.clamp(node.getInt("hints." + lesson.id(), 0), 0, lesson.hints().size());
  }

  void takeHint(Lesson lesson) {
    put("hints." + lesson.id(), Integer.toString(hints(lesson) + 1));
  }

  /** The id of the lesson that was last shown. */
  String current() {
    return node.get("current", "");
  }

  void turnTo(Lesson lesson) {
    put("current", lesson.id());
  }

  /** The folders of lessons that were opened, and still exist. */
  List<Path> folders() {
    return node.get("folders", "")
        .lines()
        .map(line -> Path.of(URI.create(line)))
        .filter(Files::isDirectory)
        .toList();
  }

  void add(Path folder) {
    put(
        "folders",
        Stream.concat(folders().stream(), Stream.of(folder.toAbsolutePath()))
            .distinct()
            .map(each -> each.toUri().toString())
            .collect(Collectors.joining("\n")));
  }

  private void put(String key, String value) {
    node.put(key, value);
    try {
      node.flush();
    } catch (BackingStoreException e) {
      ILog.of(Progress.class).warn("Progress in the course could not be stored.", e);
    }
  }
}
