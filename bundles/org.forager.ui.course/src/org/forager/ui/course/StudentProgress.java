package org.forager.ui.course;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.forager.core.Message;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.Lessons;
import org.forager.ui.workbench.Documents;
import org.osgi.service.prefs.BackingStoreException;
import org.osgi.service.prefs.Preferences;

/** How far the student has come, kept from one start to the next. */
final class StudentProgress {
  private final Preferences node = InstanceScope.INSTANCE.getNode("org.forager.ui.course");

  static Path home() {
    return Documents.home().resolve("lessons");
  }

  /** The record beside the student's model. A first one takes over what the workspace holds. */
  Attempt attempt(Lesson lesson) {
    Path work = lesson.work(home());
    Attempt attempt = Attempt.beside(work);
    if (!Attempt.isKeptBeside(work)) {
      attempt.takeHints(0, node.getInt("hints." + lesson.id(), 0));
      if (node.getBoolean("passed." + lesson.id(), false)) {
        attempt.pass(lesson.lastStep());
      }
    }
    return attempt;
  }

  boolean passed(Lesson lesson) {
    return attempt(lesson).stepsPassed() > lesson.lastStep();
  }

  /** The student's name; empty until it is needed. */
  String student() {
    return node.get("student", "");
  }

  void name(String student) {
    put("student", student.strip());
  }

  /** The id of the lesson that was last shown. */
  String current() {
    return node.get("current", "");
  }

  void turnTo(Lesson lesson) {
    put("current", lesson.id());
  }

  /** The installed lessons, and then those of the folders that were added. */
  List<Lesson> lessons(Consumer<Message> faults) {
    Map<String, Lesson> byId = new LinkedHashMap<>();
    Lessons.installed(faults).forEach(each -> byId.put(each.id(), each));
    folders()
        .forEach(folder -> Lessons.in(folder, faults).forEach(each -> byId.put(each.id(), each)));
    return List.copyOf(byId.values());
  }

  /** The folders of lessons that were opened, and still exist. */
  private List<Path> folders() {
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
      ILog.of(StudentProgress.class).warn("Progress in the course could not be stored.", e);
    }
  }
}
