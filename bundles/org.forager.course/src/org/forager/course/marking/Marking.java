package org.forager.course.marking;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.system.EquationSystem;
import org.forager.course.AnswerState;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.StepCheck;
import org.forager.course.StudentLesson;
import org.forager.course.compare.Comparison;
import org.forager.course.marking.HandInFolder.Entry;
import org.forager.course.marking.StudentNames.Owner;
import org.forager.course.page.VariedNumber;
import org.forager.data.TextFiles;
import org.forager.dsl.ModelDependencies;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.forager.library.Forager;
import org.jspecify.annotations.Nullable;

/** Marks a folder or a zip of hand-ins. Nothing in one file stops the rest, and none is dropped. */
public final class Marking {
  private static final Pattern MODEL_LINE = Pattern.compile("(?m)(^|\\*/)\\s*model\\s+[\\p{L}_`]");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"\\n]+)\"");

  /** The endings that editors, mail and platforms give a model. */
  private static final Pattern MAYBE_MODEL = Pattern.compile("[^.]*|.*\\.(txt|text|crm.+)");

  private final @Nullable Lesson lesson;
  private final Reading reference;
  private final Duration limit;

  /** A file's text if it may be a model, or else why it is none. */
  private record Content(
      Entry entry, String text, @Nullable ForagerException fault, String reason) {}

  private Marking(@Nullable Lesson lesson, Reading reference, Duration limit) {
    this.lesson = lesson;
    this.reference = reference;
    this.limit = limit;
    reference.orThrow();
  }

  /** By a lesson, with its requirements and questions. {@code limit} is for each model. */
  public static Marking of(Lesson lesson, Duration limit) {
    return new Marking(lesson, lesson.solution(), limit);
  }

  /** By the dynamics of a reference alone. */
  public static Marking of(Reading reference, Duration limit) {
    return new Marking(null, reference, limit);
  }

  /** Whether a path is a folder or a zip, as against one model. */
  public static boolean isClass(Path path) {
    return Files.isDirectory(path) || HandInFolder.isZip(path.toString());
  }

  /**
   * Marks on the context's threads, with its progress.
   *
   * @throws ForagerException if there is nothing to mark
   */
  public ClassMarks mark(Path source, Context context) {
    try (HandInFolder folder = new HandInFolder(source)) {
      if (folder.entries.getFirst().label().isEmpty()) {
        throw ForagerException.usage(
            "There is nothing to mark in " + source + ". " + folder.entries.getFirst().problem());
      }
      List<Content> contents =
          withoutHelpers(folder.entries.stream().map(Marking::content).toList());
      if (contents.isEmpty()) {
        throw ForagerException.usage("There is no .crm file to compare in " + source + ".");
      }
      Path desk = lesson == null ? null : lesson.start(folder.scratch.resolve("lesson"), "");
      List<FileMark> files = context.map(contents.size(), i -> mark(contents.get(i), desk));
      return new ClassMarks(lesson, reference, students(files));
    }
  }

  private static Content content(Entry entry) {
    String label = entry.label().toLowerCase(Locale.ROOT);
    String name = label.substring(label.lastIndexOf('/') + 1);
    boolean claimed = name.matches(".*\\.crm(\\.txt)?");
    if (!entry.problem().isEmpty()) {
      return new Content(entry, "", null, entry.problem());
    }
    try {
      String imported = Forager.imported(entry.file()).orElse(null);
      String text =
          imported != null
              ? imported
              : claimed || MAYBE_MODEL.matcher(name).matches() ? TextFiles.read(entry.file()) : "";
      if (text.startsWith("{\\rtf")) {
        return new Content(entry, "", null, "This was saved as rich text. Ask for plain text.");
      }
      if (claimed || MODEL_LINE.matcher(text).find()) {
        return new Content(entry, text, null, "");
      }
    } catch (ForagerException e) {
      return new Content(
          entry, "", claimed ? e : null, claimed ? "" : e.messages().getFirst().text());
    }
    return new Content(
        entry,
        "",
        null,
        name.matches(".*\\.(rar|7z|tar|gz|tgz)")
            ? "Only zip archives can be opened. Unpack this one, and mark again."
            : MAYBE_MODEL.matcher(name).matches()
                ? "This text is no model: it has no 'model' line."
                : "This is no model. Forager reads .crm, .txt, SBML and .zip files.");
  }

  /** The reference, and what is only there for a model to import or read, is nobody's answer. */
  private List<Content> withoutHelpers(List<Content> contents) {
    Path own = Path.of(reference.orThrow().symbol().place().file());
    Set<Path> named = new HashSet<>();
    addNamed(reference.text(), own, named);
    contents.forEach(each -> addNamed(each.text, each.entry.file(), named));
    Path itself = ModelDependencies.identity(own);
    return contents.stream()
        .filter(
            each -> {
              Path file = ModelDependencies.identity(each.entry.file());
              return !file.equals(itself)
                  && (!named.contains(file)
                      || !each.entry.problem().isEmpty()
                      || MODEL_LINE.matcher(each.text).find());
            })
        .toList();
  }

  private static void addNamed(String text, Path file, Set<Path> named) {
    for (String name : QUOTED.matcher(text).results().map(each -> each.group(1)).toList()) {
      try {
        named.add(ModelDependencies.identity(file.resolveSibling(name)));
      } catch (InvalidPathException noFile) {
        // These quotes hold other words.
      }
    }
  }

  private FileMark mark(Content content, @Nullable Path desk) {
    String label = content.entry.label();
    if (!content.reason.isEmpty()) {
      return FileMark.unmarked(label, content.reason);
    }
    Supplier<Reading> model =
        () -> {
          if (content.fault != null) {
            throw content.fault;
          }
          // A hand-in is one file, so it may need the data and imports that came with the starter.
          Reading reading = ModelReader.read(content.text, content.entry.file());
          return reading.system() == null && desk != null && content.text.contains("\"")
              ? lesser(reading, ModelReader.read(content.text, desk))
              : reading;
        };
    StepCheck check;
    try {
      check =
          lesson == null
              ? StepCheck.of(reference, model, limit)
              : StepCheck.of(lesson, model, lesson.lastStep(), limit);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      check =
          new StepCheck(
              null,
              0,
              Comparison.undecided("Forager itself failed on this file (" + e + ")."),
              List.of());
    }
    return new FileMark(label, content.text, Attempt.in(content.text), check, "");
  }

  private static Reading lesser(Reading own, Reading atDesk) {
    return atDesk.system() != null || atDesk.messages().size() < own.messages().size()
        ? atDesk
        : own;
  }

  private List<StudentMark> students(List<FileMark> files) {
    StudentNames names = new StudentNames(files);
    Map<String, Owner> owners = new LinkedHashMap<>();
    Map<String, List<FileMark>> owned = new LinkedHashMap<>();
    for (FileMark file : files) {
      Owner owner = names.of(file);
      owners.putIfAbsent(owner.key(), owner);
      owned.computeIfAbsent(owner.key(), key -> new ArrayList<>()).add(file);
    }
    // A class that handed in bare models had no way to answer.
    boolean asked = files.stream().anyMatch(file -> !file.attempt().lesson().isEmpty());
    double whole = wholeTask();
    return owners.values().stream()
        .map(owner -> student(owner, owned.getOrDefault(owner.key(), List.of()), whole, asked))
        .sorted(Comparator.comparing(each -> VariedNumber.canonical(each.name())))
        .toList();
  }

  /** How much there is to write: from the starter to the solution, or else the whole reference. */
  private double wholeTask() {
    if (lesson != null) {
      return StepCheck.ofStarter(lesson, limit).distance();
    }
    EquationSystem system = reference.orThrow();
    return system.events().size() + (double) system.equations().flows().size();
  }

  private StudentMark student(Owner owner, List<FileMark> files, double whole, boolean asked) {
    return files.stream()
        .map(file -> scored(owner, files, file, whole, asked))
        .max(Comparator.comparingDouble(Marking::rank))
        .orElseThrow();
  }

  /** An undecided model may be right, so it goes before a wrong one. */
  private static double rank(StudentMark mark) {
    return switch (mark.marked().outcome()) {
      case "unmarked" -> -2;
      case "broken" -> mark.score() - 1e-3;
      case "undecided" -> 101;
      case "same" -> 102 + mark.score();
      default -> mark.score();
    };
  }

  private StudentMark scored(
      Owner owner, List<FileMark> files, FileMark file, double whole, boolean asked) {
    StepCheck check = file.check();
    double share =
        switch (file.outcome()) {
          case "same" -> 1;
          case "broken" -> 0;
          case "different" ->
              check == null || whole == 0 ? 0 : Math.max(0, 1 - check.distance() / whole);
          default -> Double.NaN;
        };
    StudentLesson own = lesson == null ? null : lesson.forModel(file.text());
    List<AnswerState> answers =
        own == null || !asked
            ? List.of()
            : own.lesson().questions().stream()
                .map(each -> own.state(each, file.attempt()))
                .toList();
    List<String> notes = new ArrayList<>();
    long models = files.stream().filter(each -> each.check() != null).count();
    if (models > 1) {
      notes.add("This is the best of " + models + " models.");
    }
    if (check == null || Double.isNaN(share) || !check.errors().isEmpty()) {
      notes.add(file.detail());
    }
    if (own != null && check != null) {
      notes.addAll(notes(own, owner, file, !answers.isEmpty()));
    }
    return new StudentMark(owner.name(), owner.id(), files, file, share, answers, own, notes);
  }

  private static List<String> notes(StudentLesson own, Owner owner, FileMark file, boolean asked) {
    List<String> notes = new ArrayList<>();
    Attempt attempt = file.attempt();
    String numbersFor = Attempt.numbersFor(file.text());
    String signed = attempt.student().isEmpty() ? owner.name() : attempt.student();
    if (own.isStarter(file.text())) {
      notes.add("This is the untouched starter.");
    }
    if (attempt.lesson().isEmpty()) {
      if (asked) {
        notes.add("This is a bare model, without answers.");
      }
    } else if (!attempt.lesson().equals(own.lesson().title())) {
      notes.add("It was handed in for the lesson '" + attempt.lesson() + "'.");
    }
    if (!isSamePerson(signed, owner.name())) {
      notes.add("It is signed '" + signed + "'.");
    }
    boolean varies = own.lesson().variesModel() || (asked && own.lesson().varies());
    if (varies && numbersFor.isEmpty()) {
      notes.add("It has the lesson's written numbers, and not the student's own.");
    } else if (varies && !isSamePerson(numbersFor, signed)) {
      notes.add("It has the numbers of '" + numbersFor + "'.");
    }
    return notes;
  }

  /** Platforms turn "Ada Byron" into "Byron, Ada" or "byronada". */
  private static boolean isSamePerson(String one, String other) {
    return letters(one).equals(letters(other));
  }

  private static List<Integer> letters(String name) {
    return VariedNumber.canonical(name)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .sorted()
        .boxed()
        .toList();
  }
}
