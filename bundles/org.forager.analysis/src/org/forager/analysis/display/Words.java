package org.forager.analysis.display;

import java.util.List;
import org.forager.core.model.Model;

/** Pieces of the sentences in which results are told. */
public final class Words {
  private Words() {}

  /** "a", "a and b", "a, b and c"; a long list is cut short. */
  public static String list(List<String> items) {
    int n = items.size();
    if (n > 8) {
      return String.join(", ", items.subList(0, 6)) + " and " + (n - 6) + " others";
    }
    return n < 2
        ? String.join("", items)
        : String.join(", ", items.subList(0, n - 1)) + " and " + items.getLast();
  }

  /** "the digger", but "N[2]": only a name that reads as a word takes an article. */
  public static String the(String name) {
    return name.matches("\\p{Ll}{3,}") ? "the " + name : name;
  }

  /** A list of names with their articles. */
  public static String the(List<String> names) {
    return list(names.stream().map(name -> the(name)).toList());
  }

  /** A verb that agrees with a name: "the digger grows", "the microbes grow". */
  public static String verb(String name, String plain) {
    return name.matches("\\p{Ll}{2,}[^siu]s") ? plain : plain + "s";
  }

  /** Capitalises a leading article, and leaves the case of a name alone. */
  public static String opening(String text) {
    return text.startsWith("the ") ? "T" + text.substring(1) : text;
  }

  public static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  /** The unit of a per-capita rate. */
  public static String rateUnit(Model model) {
    String time = model.system().timeUnit();
    return time.isEmpty() ? "" : "1/" + time;
  }
}
