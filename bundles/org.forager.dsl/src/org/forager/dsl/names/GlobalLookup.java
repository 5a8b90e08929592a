package org.forager.dsl.names;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.Definition.Origin;
import org.forager.dsl.Language;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.names.NameTable.Space;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * Finds a name among the model's and the library's, and says what was meant where there is none.
 */
record GlobalLookup(NameTable names, MessageList report) {
  @Nullable DeclaredName value(String name, LocalScope scope) {
    DeclaredName own = inLibrary(scope) ? null : names.space(Space.VALUE).get(name);
    return own != null ? own : names.library().value(name);
  }

  void unknown(Reference reference, Place place, LocalScope scope, @Nullable DeclaredName set) {
    if (report.isFull()) {
      return;
    }
    String name = reference.getName();
    DeclaredName resource =
        names.space(Space.VALUE).values().stream()
            .filter(entry -> entry.parts().containsKey(name))
            .findFirst()
            .orElse(null);
    DeclaredName function = function(name, scope);
    if (resource != null) {
      String full = Language.written(resource.name()) + "." + Language.written(name);
      report.mendable(
          "unknown-name",
          "'"
              + name
              + (resource.hasStages()
                  ? "' is a stage, and is written with its consumer here: "
                  : "' is a level, and is written with its resource here: ")
              + full
              + ".",
          place,
          full);
    } else if (names.space(Space.SET).containsKey(name)) {
      report.error(
          "unknown-name",
          "'" + name + "' is a set and has no value. Use it as in sum(i in " + name + ": ...).",
          place);
    } else if (set != null && !set.parts().isEmpty()) {
      report.unknown(
          "unknown-name",
          (set.hasStages()
                  ? "'" + set.name() + "' has no stage '"
                  : "The set '" + set.name() + "' has no member '")
              + name
              + "'.",
          name,
          place,
          set.parts().keySet());
    } else {
      Set<String> known = new LinkedHashSet<>(scope.locals());
      known.addAll(names.space(Space.VALUE).keySet());
      String hint =
          function != null
              ? " The function of that name needs its arguments in brackets."
              : name.equals("time") ? " The time is 't'." : "";
      Message.Fix declare =
          new Message.Fix(
              "Declare the parameter '" + name + "'",
              SourceText.before(reference),
              "parameter " + Language.written(name) + " = 1" + SourceText.of(reference).newline());
      report.unknown(
          "unknown-name", "'" + name + "' is not declared." + hint, name, place, known, declare);
    }
  }

  @Nullable DeclaredName function(String name, LocalScope scope) {
    if (inLibrary(scope)
        && scope.user() != null
        && scope.user().node() instanceof FunctionDecl caller) {
      return names.library().function(name, caller);
    }
    DeclaredName own = names.space(Space.FUNCTION).get(name);
    return own != null ? own : names.library().function(name);
  }

  void unknownFunction(Call call, Place place, LocalScope scope) {
    String name = call.getName();
    DeclaredName value = scope.find(name) != null ? scope.find(name) : value(name, scope);
    names.mention(place, value);
    if (value == null) {
      Set<String> known = new LinkedHashSet<>(names.space(Space.FUNCTION).keySet());
      names.library().functions().forEach(function -> known.add(function.name()));
      String hint =
          switch (name) {
            case "ln" -> " The natural logarithm is 'log'.";
            case "pow" -> " A power is written a^b.";
            case "ifelse" -> " A choice is written: if c then a else b.";
            default ->
                names.library().failures().stream()
                    .map(failure -> " " + failure)
                    .collect(Collectors.joining());
          };
      report.unknown(
          "unknown-name", "There is no function '" + name + "'." + hint, name, place, known);
      return;
    }
    value.markUsed();
    if (!value.indices().isEmpty()) {
      report.error(
          "wrong-subscripts", "An index stands in square brackets: " + name + "[...].", call);
      return;
    }
    boolean ofTime =
        call.getArguments().size() == 1
            && SourceText.quote(call.getArguments().getFirst()).matches("t( ?-.*)?");
    String hint =
        ofTime
            ? " If its value at a time is meant, write " + name + " or delay(" + name + ", lag)."
            : "";
    report.add(
        Message.error(
                "missing-times",
                "A '*' is missing between '"
                    + name
                    + "' and '(': it is "
                    + NameTable.article(value.kind())
                    + ", not a function."
                    + hint,
                place)
            .withFix(
                new Message.Fix(
                    "Insert '*'",
                    SourceText.of(call).place(place.offset() + place.length(), 0),
                    " * ")));
  }

  static boolean inLibrary(LocalScope scope) {
    return scope.user() != null && scope.user().origin() == Origin.LIBRARY;
  }
}
