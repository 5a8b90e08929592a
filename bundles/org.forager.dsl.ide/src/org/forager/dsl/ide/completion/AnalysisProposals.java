package org.forager.dsl.ide.completion;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Option;
import org.forager.core.system.Scenario;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Language;
import org.forager.dsl.ide.Snippet;
import org.forager.dsl.ide.TextRole;
import org.forager.dsl.ide.hover.HoverNotes;
import org.forager.dsl.ide.text.AnalysisCall;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.StatementTokens;

/** Completes the kind, the options and the values of a saved analysis, from its own declaration. */
public final class AnalysisProposals {
  private AnalysisProposals() {}

  public static void kinds(ProposalList offers) {
    for (String kind : Analyses.kinds()) {
      String needed =
          HoverNotes.options(kind).stream()
              .filter(Option::required)
              .map(AnalysisProposals::pattern)
              .collect(Collectors.joining(", "));
      Snippet snippet =
          Snippet.of(
              offers.isFollowedBy("(")
                  ? kind
                  : kind + "(" + (needed.isEmpty() ? "«»" : needed) + ")");
      offers.add(kind, "analysis", TextRole.FUNCTION, () -> HoverNotes.ofAnalysis(kind), snippet);
    }
  }

  /** Offers what fits within the brackets; {@code whole} is the statement with what follows too. */
  public static void within(
      ProposalList offers, CaretContext caret, StatementTokens whole, int offset) {
    AnalysisCall call = new AnalysisCall(caret.statement());
    EditorToken last = caret.back(1);
    if (caret.depth() == 1 && last.is("(", ",")) {
      List<String> given = new AnalysisCall(whole).given();
      for (Option option : HoverNotes.options(call.kind())) {
        if (!given.contains(option.name()) || offers.isFollowedBy(":")) {
          Snippet snippet = Snippet.of(offers.isFollowedBy(":") ? option.name() : pattern(option));
          offers.add(
              option.name(),
              option.required() ? "needed" : "option",
              TextRole.OPTION,
              () -> HoverNotes.of(option),
              snippet);
        }
      }
      return;
    }
    Option option = call.optionAt(offset).orElse(null);
    boolean inBraces = caret.statement().token(caret.bracket()).is("{");
    if (option != null && (last.is(":", "[", "{", ",") || (inBraces && last.endsValue()))) {
      values(offers, option);
    } else if (!last.endsValue()) {
      offers.names(Kind.PARAMETER, Kind.FUNCTION);
    } else if (option != null && option.type() == Option.Type.SPAN && caret.back(2).is(":")) {
      offers.keywords(List.of("in"));
    }
  }

  private static void values(ProposalList offers, Option option) {
    for (String choice :
        option.type() == Option.Type.FLAG ? List.of("true", "false") : option.choices()) {
      String written = Language.written(choice).equals(choice) ? choice : '"' + choice + '"';
      offers.add(choice, "", TextRole.OPTION, () -> HoverNotes.of(option), Snippet.plain(written));
    }
    switch (option.refers()) {
      case SETTABLE ->
          offers.names(
              Kind.PARAMETER,
              Kind.CONSUMER,
              Kind.POOL,
              Kind.PATCHES,
              Kind.LEVEL,
              Kind.STAGE,
              Kind.STATE);
      case COLUMN ->
          offers.names(
              Kind.POOL,
              Kind.LEVELS,
              Kind.PATCHES,
              Kind.LEVEL,
              Kind.CONSUMER,
              Kind.STATE,
              Kind.LET,
              Kind.PARAMETER);
      case CONSUMER -> offers.names(Kind.CONSUMER);
      case SCENARIO -> {
        offers.word(Scenario.BASE, "the model as written", TextRole.TITLE);
        offers.names(Kind.SCENARIO);
      }
      case NOTHING -> {
        if (EnumSet.of(Option.Type.NUMBER, Option.Type.INTEGER, Option.Type.NUMBERS)
            .contains(option.type())) {
          offers.names(Kind.PARAMETER);
        }
      }
    }
  }

  /** Blanks carry the option's name, since blanks that read alike would be typed together. */
  private static String pattern(Option option) {
    String name = option.name();
    return name
        + ": "
        + switch (option.type()) {
          case SPAN -> "«" + name + "» in «" + name + "Low» .. «" + name + "High»";
          case NAMES, NUMBERS -> "[«" + name + "»]";
          case SETTINGS -> "{ «name» = «value» }";
          case FILE, TEXT -> "\"«" + name + "»\"";
          case FLAG -> "true";
          case NUMBER, INTEGER, CHOICE, NAME -> "«" + name + "»";
        };
  }
}
