package org.forager.course;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.WholeFile;
import org.forager.core.plugin.Contribution;
import org.forager.core.plugin.ExtensionPoint;

/** Finds lessons: those of the extension point {@code org.forager.core.lessons}, and folders. */
public final class Lessons {
  private static final ExtensionPoint<Lesson> POINT =
      new ExtensionPoint<>("lessons", "lesson", Lesson.class);

  private Lessons() {}

  /** The course, then the lessons of plug-ins. One that cannot be read is reported and left out. */
  public static List<Lesson> installed(Consumer<Message> faults) {
    POINT.clashes().forEach(faults);
    return readable(POINT.contributions().values(), Lesson::of, faults);
  }

  /** The lesson in a folder, or else those in its subfolders, in the order of their names. */
  public static List<Lesson> in(Path folder, Consumer<Message> faults) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> inner = entries.filter(Lessons::hasPage).sorted().toList();
      return readable(
          hasPage(folder) || inner.isEmpty() ? List.of(folder) : inner, Lesson::in, faults);
    } catch (IOException e) {
      faults.accept(
          Message.error(
              "bad-lesson",
              "This folder cannot be read: " + WholeFile.reason(e) + ".",
              Place.of(folder.toString())));
      return List.of();
    }
  }

  /** A lesson by its folder, or an installed one by its name. */
  public static Lesson find(String nameOrFolder) {
    Path folder = Path.of(nameOrFolder);
    Map<String, Contribution> installed = POINT.contributions();
    Contribution named = installed.get(nameOrFolder);
    if (named != null && !hasPage(folder)) {
      return Lesson.of(named);
    }
    if (!Files.isDirectory(folder)) {
      throw ForagerException.usage(
          "There is no lesson or folder '"
              + nameOrFolder
              + "'."
              + Spelling.hint(nameOrFolder, installed.keySet()));
    }
    return Lesson.in(folder);
  }

  private static boolean hasPage(Path folder) {
    return Files.exists(folder.resolve(Lesson.PAGE));
  }

  private static <T> List<Lesson> readable(
      Collection<T> sources, Function<T, Lesson> read, Consumer<Message> faults) {
    List<Lesson> lessons = new ArrayList<>();
    for (T source : sources) {
      try {
        lessons.add(read.apply(source));
      } catch (ForagerException e) {
        e.messages().forEach(faults);
      }
    }
    return lessons;
  }
}
