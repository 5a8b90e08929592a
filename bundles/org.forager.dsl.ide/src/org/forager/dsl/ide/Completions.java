package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Language;
import org.forager.dsl.ide.completion.AllowedKeywords;
import org.forager.dsl.ide.completion.AnalysisProposals;
import org.forager.dsl.ide.completion.CaretContext;
import org.forager.dsl.ide.completion.PhraseTemplate;
import org.forager.dsl.ide.completion.ProposalList;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.NameRoles;
import org.forager.dsl.ide.text.StatementTokens;

/** Offers the names, keywords, units, options and whole blocks that fit at a caret. */
public final class Completions {
  private static final Kind[] SETTABLE = {
    Kind.PARAMETER, Kind.POOL, Kind.PATCHES, Kind.LEVEL, Kind.CONSUMER, Kind.STAGE, Kind.STATE
  };

  private final CaretContext caret;
  private final ProposalList offers;

  private Completions(CaretContext caret, ProposalList offers) {
    this.caret = caret;
    this.offers = offers;
  }

  /** Loads the parser that completion uses, so that the first request need not wait for it. */
  public static void warmUp() {
    AllowedKeywords.after("model x let x = x ");
  }

  /** The completions, best first. */
  public static List<Completion> at(EditorText source, int offset) {
    EditorToken touched = source.tokenAt(offset - 1);
    if (isProse(touched, offset) || touched.kind() == EditorToken.Kind.NUMBER) {
      return List.of();
    }
    boolean inWord =
        touched.kind() != EditorToken.Kind.SIGN
            && touched.kind() != EditorToken.Kind.COMMENT
            && touched.kind() != EditorToken.Kind.STRING;
    int start = inWord ? touched.offset() : offset;
    CaretContext caret = new CaretContext(source.text().substring(0, start));
    ProposalList offers = new ProposalList(source, caret, start, offset);
    Completions completions = new Completions(caret, offers);
    if (caret.statement().is("analysis")
        && caret.depth() > 0
        && !caret.back(1).is(".")
        && !caret.back(1).inUnit()) {
      StatementTokens whole =
          source.statementAt(caret.statement().offset()).orElse(caret.statement());
      AnalysisProposals.within(offers, caret, whole, start);
    } else {
      completions.offer();
    }
    // The line above may be unfinished; the layout then tells what the user is about to start.
    int column = start - LineIndex.startAt(source.text(), start);
    if (column == LineIndex.indentAt(source.text(), start).length()) {
      if (caret.isInBlock()) {
        completions.lines();
      }
      if (column == 0 && !caret.isFirst()) {
        offers.phrases(PhraseTemplate.Where.TOP);
      }
    }
    return offers.all();
  }

  private static boolean isProse(EditorToken token, int offset) {
    String text = token.text();
    boolean closed =
        text.startsWith("/*")
            ? text.endsWith("*/")
            : text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return (token.kind() == EditorToken.Kind.COMMENT || token.kind() == EditorToken.Kind.STRING)
        && (offset < token.end() || !closed);
  }

  private void offer() {
    EditorToken last = caret.back(1);
    StatementTokens statement = caret.statement();
    if (caret.isFirst()) {
      offers.phrases(PhraseTemplate.Where.START);
      offers.phrases(PhraseTemplate.Where.TOP);
    } else if ((last.inUnit() && !last.is("]")) || (statement.is("time") && last.is("in"))) {
      offers.names(Kind.UNIT);
    } else if (last.is(".")) {
      offers.levelsOf(caret.back(2).bare());
    } else if (last.is("=") && statement.is("analysis")) {
      AnalysisProposals.kinds(offers);
    } else if (last.endsValue() || last.is("{", "time", "fast", "patches")) {
      afterValue();
    } else if (!expectsNewName()) {
      reference();
    }
  }

  private boolean expectsNewName() {
    EditorToken last = caret.back(1);
    StatementTokens statement = caret.statement();
    boolean inHead =
        caret.bracket() == statement.nameIndex() + 1
            && NameRoles.declaredBy(statement.keyword()).isPresent()
            && caret.depth() > 0;
    return (last.kind() == EditorToken.Kind.KEYWORD
            && NameRoles.declaredBy(last.text()).isPresent())
        || last.is("for", "import", "'")
        || (last.is("(", "[", ",") && (inHead || statement.is("unit")));
  }

  /** What can go on from a whole value: a keyword, or the next line or statement. */
  private void afterValue() {
    List<String> keywords = new ArrayList<>(AllowedKeywords.after(caret.essence()));
    boolean newLine = keywords.contains("renews") || keywords.contains("loses");
    boolean newStatement = keywords.contains("parameter");
    if (newLine) {
      PhraseTemplate.in(PhraseTemplate.Where.RESOURCE)
          .forEach(phrase -> keywords.remove(phrase.keyword()));
      PhraseTemplate.in(PhraseTemplate.Where.CONSUMER)
          .forEach(phrase -> keywords.remove(phrase.keyword()));
      PhraseTemplate.in(PhraseTemplate.Where.MOVEMENT)
          .forEach(phrase -> keywords.remove(phrase.keyword()));
    } else if (newStatement) {
      PhraseTemplate.in(PhraseTemplate.Where.TOP)
          .forEach(phrase -> keywords.remove(phrase.keyword()));
    }
    // These two can follow any value, and are seldom what is wanted.
    offers.keywords(keywords.stream().filter(word -> !word.matches("and|or")).toList());
    if (newLine) {
      lines();
    } else if (newStatement) {
      offers.phrases(PhraseTemplate.Where.TOP);
      offers.names(Kind.STATE);
    } else if (caret.isInBlock() && caret.depth() == 0) {
      changes();
    }
    offers.keywords(keywords);
  }

  private void lines() {
    if (caret.statement().is("resource")) {
      offers.phrases(PhraseTemplate.Where.RESOURCE);
    } else if (caret.statement().is("consumer")) {
      offers.phrases(PhraseTemplate.Where.CONSUMER);
    }
    String set = caret.statement().token(caret.statement().nameIndex() + 4).text();
    if (caret.statement().is("resource", "consumer")
        && !caret.statement().locals().isEmpty()
        && offers.isSpace(set)) {
      offers.phrases(PhraseTemplate.Where.MOVEMENT);
    }
  }

  private void changes() {
    if (caret.statement().is("event", "scenario")) {
      offers.names(SETTABLE);
    }
  }

  /** A name, of the sort that this spot takes. */
  private void reference() {
    EditorToken last = caret.back(1);
    StatementTokens line = caret.line();
    if (last.is("eats")) {
      offers.names(Kind.POOL, Kind.CONSUMER, Kind.STAGE);
    } else if (line.is("depletes") && !caret.lineHas("to")) {
      offers.names(Kind.LEVEL, Kind.PATCHES);
    } else if (last.is("along")) {
      offers.names(Kind.SET);
    } else if (line.is("ends") && last.is("ends", ",") && caret.depth() == 0) {
      offers.keywords(List.of("closed", "open", "joined"));
      formula();
    } else if (last.is("moves")) {
      offers.keywords(List.of("to"));
    } else if (last.is("transition", "->", "into", "bears")) {
      offers.levelsOf(caret.statement().name().bare());
    } else if (last.is("next")) {
      offers.names(Kind.STATE);
    } else if (last.is("in") && line.is("resource") && caret.depth() == 0) {
      offers.keywords(List.of("patches"));
    } else if (last.is("in") && (caret.depth() > 0 || line.is("eats", "moves", "transition"))) {
      offers.names(Kind.SET);
    } else if (last.is(",") && caret.isInBlock() && caret.depth() == 0) {
      changes();
    } else if (!last.is("to") || !offers.levelsOf(line.name().bare())) {
      formula();
    }
  }

  private void formula() {
    caret
        .locals()
        .forEach(
            local ->
                offers.add(
                    local,
                    caret.statement().is("function") ? "argument" : "index",
                    TextRole.LOCAL,
                    () -> HoverNote.of(local),
                    Snippet.plain(Language.written(local))));
    if (caret.statement().is("unit")) {
      offers.names(Kind.UNIT);
    } else if (caret.statement().is("parameter", "function", "set", "scenario", "state")
        || caret.line().is("starts", "level")) {
      offers.names(Kind.PARAMETER, Kind.MEMBER, Kind.FUNCTION, Kind.BUILT_IN);
    } else {
      offers.names(
          Kind.POOL,
          Kind.LEVELS,
          Kind.PATCHES,
          Kind.CONSUMER,
          Kind.STATE,
          Kind.PARAMETER,
          Kind.LET,
          Kind.LEVEL,
          Kind.STAGE,
          Kind.MEMBER,
          Kind.FUNCTION,
          Kind.BUILT_IN);
    }
    offers.add(
        "if",
        "… then … else …",
        TextRole.KEYWORD,
        () -> HoverNote.of("if"),
        Snippet.of("if «condition» then «a» else «b»"));
    offers.keywords(List.of("not"));
  }
}
