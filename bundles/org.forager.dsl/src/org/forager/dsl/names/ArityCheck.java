package org.forager.dsl.names;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.Place;
import org.forager.dsl.crm.Call;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;

/** Checks that a call has the arguments that its function takes. */
final class ArityCheck {
  /** The functions that can run over a set. */
  static final Set<String> OVER_SETS = Set.of("sum", "product", "mean", "min", "max", "integral");

  private ArityCheck() {}

  static boolean check(Call call, DeclaredName function, MessageList report) {
    String builtIn = function.node() == null && function.external() == null ? function.name() : "";
    boolean overSet = !call.getIndices().isEmpty();
    if (overSet != OVER_SETS.contains(builtIn) && !builtIn.matches("min|max")) {
      report.error(
          "wrong-arguments",
          overSet
              ? "Only sum, product, mean, min, max and integral run over a set."
              : builtIn.equals("integral")
                  ? "'integral' runs over an axis: integral(z in depth: alga[z])."
                  : "'" + builtIn + "' runs over a set: " + builtIn + "(i in species: N[i]).",
          call);
      return false;
    }
    int given = call.getArguments().size();
    int wanted = overSet ? 1 : function.arguments().size();
    boolean fits =
        switch (builtIn) {
          case "min", "max" -> overSet ? given == 1 : given > 0;
          case "series", "table", "delay" -> given == 2 || given == 3;
          default -> given == wanted;
        };
    if (fits || (given > wanted && decimalComma(call, report))) {
      return fits;
    }
    report.error(
        "wrong-arguments",
        function.name()
            + "("
            + String.join(", ", function.arguments())
            + ") takes "
            + wanted
            + (wanted == 1 ? " argument" : " arguments")
            + ", but is given "
            + given
            + ".",
        call);
    return false;
  }

  /** An argument too many is often the decimals of the one before. */
  private static boolean decimalComma(Call call, MessageList report) {
    SourceText source = SourceText.of(call);
    Place place = SourceText.place(call);
    Matcher comma =
        Pattern.compile("(?<![\\w.])(\\d+),(\\d+)")
            .matcher(source.text())
            .region(place.offset(), place.offset() + place.length());
    if (!comma.find()) {
      return false;
    }
    String mended = comma.group(1) + "." + comma.group(2);
    report.mendable(
        "decimal-comma",
        "'"
            + call.getName()
            + "' is given too many arguments. Decimals are written with a point: "
            + mended
            + ".",
        source.place(comma.start(), comma.end() - comma.start()),
        mended);
    return true;
  }
}
