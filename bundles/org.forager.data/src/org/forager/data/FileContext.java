package org.forager.data;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;

/**
 * What holds for a whole data file.
 *
 * @param guessed whether its encoding is a guess
 * @param mark the decimal mark of a number whose own column does not show one
 * @param binding whether that mark holds whatever a column shows
 */
record FileContext(String file, boolean guessed, Decimals.Mark mark, boolean binding) {
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1255",
          "windows-1256",
          "windows-1257",
          "x-MacRoman",
          "IBM850",
          "windows-31j",
          "GBK",
          "Big5",
          "EUC-KR");

  private static final Pattern DECLARED_MARK = Pattern.compile("(?i)decimal:? (point|comma)");

  /** Finds the decimal mark, from a comment or from the numbers. */
  static FileContext of(RawSheet sheet, String file, boolean guessed) {
    Decimals.Mark declared = Decimals.Mark.NONE;
    for (DataRow comment : sheet.comments()) {
      Matcher match =
          DECLARED_MARK.matcher(
              comment.cells().stream()
                  .map(DataCell::text)
                  .collect(Collectors.joining(" "))
                  .strip());
      if (match.matches()) {
        declared = Decimals.Mark.valueOf(match.group(1).toUpperCase(Locale.ROOT));
      }
    }
    Decimals.Mark mark = declared;
    if (declared == Decimals.Mark.NONE) {
      mark =
          sheet.rows().stream()
              .map(row -> Decimals.shownBy(row.cells()))
              .reduce(mark, Decimals.Mark::and);
    }
    // Semicolons are the sign of a country where 1.234 may be a thousand and more.
    if (mark == Decimals.Mark.NONE && sheet.separator() != ';' && count(sheet, ',') == 0) {
      mark = Decimals.Mark.POINT;
    }
    // One slip such as 1,5 must not turn every 1.250 around it into thousands.
    boolean doubtful =
        declared == Decimals.Mark.NONE
            && mark == Decimals.Mark.COMMA
            && count(sheet, '.') > count(sheet, ',');
    return new FileContext(
        file,
        guessed,
        doubtful ? Decimals.Mark.BOTH : mark,
        doubtful || declared != Decimals.Mark.NONE);
  }

  /** How many typed numbers have this character in them. */
  private static long count(RawSheet sheet, char mark) {
    return sheet.rows().stream()
        .flatMap(row -> row.cells().stream())
        .filter(
            cell ->
                !cell.stored() && cell.text().indexOf(mark) >= 0 && Decimals.isNumber(cell.text()))
        .count();
  }

  Place place(DataCell cell) {
    return new Place(file, cell.row(), cell.column(), 0, 0);
  }

  ForagerException fault(String code, String text) {
    return ForagerException.model(code, text, Place.of(file));
  }

  ForagerException fault(String code, String text, DataCell cell) {
    return ForagerException.model(code, text, place(cell));
  }

  /**
   * The positions of the texts that are the name, or if none is, of those that differ only in form.
   */
  List<Integer> matches(String name, List<String> texts) {
    List<Integer> exact =
        IntStream.range(0, texts.size()).filter(i -> texts.get(i).equals(name)).boxed().toList();
    if (!exact.isEmpty()) {
      return exact;
    }
    Set<String> keys = new HashSet<>(Set.of(key(name)));
    if (guessed && name.chars().anyMatch(c -> c > 127)) {
      // The name that is asked for settles which code page the file is in.
      for (String page : CODE_PAGES) {
        if (Charset.isSupported(page) && Charset.forName(page).newEncoder().canEncode(name)) {
          keys.add(
              key(
                  DataCell.typed(
                          new String(name.getBytes(Charset.forName(page)), DecodedText.WESTERN),
                          0,
                          0)
                      .text()));
        }
      }
    }
    return IntStream.range(0, texts.size())
        .filter(i -> keys.contains(key(texts.get(i))))
        .boxed()
        .toList();
  }

  /** A name without its letter case and its ways of joining words. */
  static String key(String name) {
    OptionalDouble number = Numbers.parse(name);
    if (number.isPresent()) {
      return Numbers.exact(number.getAsDouble());
    }
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[ _.-]", "");
  }
}
