package org.forager.course.marking;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.course.page.VariedNumber;

/**
 * Tells whose each file is. Two models count as one student's only on evidence: the platform's id,
 * or the name in both hand-ins. Merging two students would lose one of them without a word.
 */
final class StudentNames {
  /** Files with the same {@code key} are one student's. The id is the platform's, or empty. */
  record Owner(String key, String name, String id) {}

  /** How Moodle, Brightspace, Blackboard and Canvas name a student's file or folder. */
  private static final List<Pattern> PLATFORMS =
      List.of(
          Pattern.compile("(?<name>.+?)_(?<id>\\d+)_assignsubmission_.*"),
          Pattern.compile("(?<id>\\d+)-\\d+ - (?<name>.+?)(?: ?- .*)?"),
          Pattern.compile(".+_(?<name>(?<id>[^_]+))_attempt_\\d{4}(?:-\\d\\d){5}.*"),
          Pattern.compile(
              "(?<name>\\p{Ll}[\\p{Ll}\\d-]*)_(?:LATE_|late_)?(?<id>\\d{3,})_(?:\\d{5,}_.+|text\\.html|link\\.html)"));

  /** For each folder, how many models lie in and below it, and one of them. */
  private final Map<String, Integer> counts = new HashMap<>();

  private final Map<String, FileMark> models = new HashMap<>();

  StudentNames(List<FileMark> files) {
    for (FileMark file : files) {
      if (file.check() != null) {
        for (String place : places(file.label())) {
          counts.merge(place, 1, Integer::sum);
          models.put(place, file);
        }
      }
    }
  }

  Owner of(FileMark file) {
    for (String part : file.label().split("/")) {
      for (Pattern platform : PLATFORMS) {
        Matcher found = platform.matcher(part);
        if (found.matches()) {
          String name = found.group("name");
          return new Owner(found.group("id") + " " + name, name, found.group("id"));
        }
      }
    }
    // The outermost folder with at most one model is a student's own.
    String place =
        places(file.label()).stream()
            .filter(each -> counts.getOrDefault(each, 0) <= 1)
            .findFirst()
            .orElse(file.label());
    String signed =
        (file.check() != null ? file : models.getOrDefault(place, file)).attempt().student();
    if (signed.isEmpty()) {
      return new Owner("/" + place, place, "");
    }
    // Namesakes in folders of their own are two students.
    boolean ownFolder =
        file.label().startsWith(place + "/") || file.label().startsWith(place + ".zip/");
    return new Owner(
        (ownFolder ? "/" + place : "") + " " + VariedNumber.canonical(signed), signed, "");
  }

  /** The folders around a file, outermost first, and then the file, all without their endings. */
  private static List<String> places(String label) {
    return Pattern.compile("/|$")
        .matcher(label)
        .results()
        .map(end -> label.substring(0, end.start()))
        .map(
            place ->
                place.equals(label)
                    ? place.replaceFirst("(?i)(\\.crm)?\\.\\w{1,5}$", "")
                    : place.replaceFirst("\\.zip$", ""))
        .toList();
  }
}
