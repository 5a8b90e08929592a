package org.forager.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Language;
import org.forager.dsl.ide.internal.AnalysisOffers;
import org.forager.dsl.ide.internal.Caret;
import org.forager.dsl.ide.internal.Keywords;
import org.forager.dsl.ide.internal.Lines;
import org.forager.dsl.ide.internal.Offers;
import org.forager.dsl.ide.internal.Phrase;
import org.forager.dsl.ide.internal.Statement;
import org.forager.dsl.ide.internal.Styles;
import org.forager.dsl.ide.internal.Token;

/** Offers the names, keywords, units, options and whole blocks that fit at a caret. */
public final class Completions {
  private static final Kind[] SETTABLE = {
    Kind.PARAMETER, Kind.POOL, Kind.PATCHES, Kind.LEVEL, Kind.CONSUMER, Kind.STATE
  };

  private final Caret caret;
  private final Offers offers;

  private Completions(Caret caret, Offers offers) {
    this.caret = caret;
    this.offers = offers;
  }

  /** Loads the parser that completion uses, so that the first request need not wait for it. */
  public static void warmUp() {
    Keywords.after("model x let x = x ");
  }

  /** The completions, best first. */
  public static List<Completion> at(Source source, int offset) {
    Token touched = source.tokenAt(offset - 1);
    if (isProse(touched, offset) || touched.kind() == Token.Kind.NUMBER) {
      return List.of();
    }
    boolean inWord =
        touched.kind() != Token.Kind.SIGN
            && touched.kind() != Token.Kind.COMMENT
            && touched.kind() != Token.Kind.STRING;
    int start = inWord ? touched.offset() : offset;
    Caret caret = new Caret(source.text().substring(0, start));
    Offers offers = new Offers(source, start, offset);
    Completions completions = new Completions(caret, offers);
    if (caret.statement().is("analysis")
        && caret.depth() > 0
        && !caret.back(1).is(".")
        && !caret.back(1).inUnit()) {
      Statement whole = source.statementAt(caret.statement().offset()).orElse(caret.statement());
      AnalysisOffers.within(offers, caret, whole, start);
    } else {
      completions.offer();
    }
    // The line above may be unfinished; the layout then tells what the user is about to start.
    int column = start - Lines.startAt(source.text(), start);
    if (column == Lines.indentAt(source.text(), start).length()) {
      if (caret.isInBlock()) {
        completions.lines();
      }
      if (column == 0 && !caret.isFirst()) {
        offers.phrases(Phrase.Where.TOP);
      }
    }
    return offers.all();
  }

  private static boolean isProse(Token token, int offset) {
    String text = token.text();
    boolean closed =
        text.startsWith("/*")
            ? text.endsWith("*/")
            : text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return (token.kind() == Token.Kind.COMMENT || token.kind() == Token.Kind.STRING)
        && (offset < token.end() || !closed);
  }

  private void offer() {
    Token last = caret.back(1);
    Statement statement = caret.statement();
    if (caret.isFirst()) {
      offers.phrases(Phrase.Where.START);
      offers.phrases(Phrase.Where.TOP);
    } else if ((last.inUnit() && !last.is("]")) || (statement.is("time") && last.is("in"))) {
      offers.names(Kind.UNIT);
    } else if (last.is(".")) {
      offers.levelsOf(caret.back(2).bare());
    } else if (last.is("=") && statement.is("analysis")) {
      AnalysisOffers.kinds(offers);
    } else if (last.endsValue() || last.is("{", "time", "fast", "patches")) {
      afterValue();
    } else if (!expectsNewName()) {
      reference();
    }
  }

  private boolean expectsNewName() {
    Token last = caret.back(1);
    Statement statement = caret.statement();
    boolean inHead =
        caret.bracket() == statement.nameIndex() + 1
            && Styles.declaredBy(statement.keyword()).isPresent()
            && caret.depth() > 0;
    return (last.kind() == Token.Kind.KEYWORD && Styles.declaredBy(last.text()).isPresent())
        || last.is("for", "import", "'")
        || (last.is("(", "[", ",") && (inHead || statement.is("unit")));
  }

  /** What can go on from a whole value: a keyword, or the next line or statement. */
  private void afterValue() {
    List<String> keywords = new ArrayList<>(Keywords.after(caret.essence()));
    boolean newLine = keywords.contains("renews") || keywords.contains("loses");
    boolean newStatement = keywords.contains("parameter");
    if (newLine) {
      Phrase.in(Phrase.Where.RESOURCE).forEach(phrase -> keywords.remove(phrase.keyword()));
      Phrase.in(Phrase.Where.CONSUMER).forEach(phrase -> keywords.remove(phrase.keyword()));
    } else if (newStatement) {
      Phrase.in(Phrase.Where.TOP).forEach(phrase -> keywords.remove(phrase.keyword()));
    }
    // These two can follow any value, and are seldom what is wanted.
    offers.keywords(keywords.stream().filter(word -> !word.matches("and|or")).toList());
    if (newLine) {
      lines();
    } else if (newStatement) {
      offers.phrases(Phrase.Where.TOP);
      offers.names(Kind.STATE);
    } else if (caret.isInBlock() && caret.depth() == 0) {
      changes();
    }
    offers.keywords(keywords);
  }

  private void lines() {
    if (caret.statement().is("resource")) {
      offers.phrases(Phrase.Where.RESOURCE);
    } else if (caret.statement().is("consumer")) {
      offers.phrases(Phrase.Where.CONSUMER);
    }
  }

  private void changes() {
    if (caret.statement().is("event", "scenario")) {
      offers.names(SETTABLE);
    }
  }

  /** A name, of the sort that this spot takes. */
  private void reference() {
    Token last = caret.back(1);
    Statement line = caret.line();
    if (last.is("eats")) {
      offers.names(Kind.POOL, Kind.CONSUMER);
    } else if (line.is("depletes") && !caret.lineHas("to")) {
      offers.names(Kind.LEVEL, Kind.PATCHES);
    } else if (last.is("transition", "->")) {
      offers.levelsOf(caret.statement().name().bare());
    } else if (last.is("next")) {
      offers.names(Kind.STATE);
    } else if (last.is("in") && line.is("resource") && caret.depth() == 0) {
      offers.keywords(List.of("patches"));
    } else if (last.is("in") && (caret.depth() > 0 || line.is("eats"))) {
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
                    Style.LOCAL,
                    () -> Note.of(local),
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
          Kind.MEMBER,
          Kind.FUNCTION,
          Kind.BUILT_IN);
    }
    offers.add(
        "if",
        "… then … else …",
        Style.KEYWORD,
        () -> Note.of("if"),
        Snippet.of("if «condition» then «a» else «b»"));
    offers.keywords(List.of("not"));
  }
}
