package org.forager.dsl.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.xtext.parser.IParseResult;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.crm.ModelFile;
import org.forager.dsl.crm.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file.
 *
 * @param header holds the model's name; null if the text does not get that far
 * @param statements in a broken text, all that could be made out; their parts may be null
 * @param messages the mistakes of grammar
 */
public record ParsedFile(
    @Nullable IParseResult result,
    @Nullable ModelFile header,
    List<Statement> statements,
    List<Message> messages) {
  /** The longest model, in characters. */
  public static final int LONGEST = 4_000_000;

  private static final int MOST_MESSAGES = 100;

  public static ParsedFile parse(String text, String file) {
    try {
      if (text.length() > LONGEST) {
        throw ForagerException.model(
            "file-too-large",
            "This model is longer than "
                + LONGEST
                + " characters, which is the limit. Sets and tables say the same in less.",
            Place.of(file));
      }
      return parse(new SourceText(text, file));
    } catch (ForagerException refusal) {
      return new ParsedFile(null, null, List.of(), refusal.messages());
    }
  }

  private static ParsedFile parse(SourceText source) {
    List<Message> messages = TokenMistakes.find(source, MOST_MESSAGES);
    BareParser parser = new BareParser(source, source.tokens());
    IParseResult result = parser.run();
    ModelFile header = (ModelFile) result.getRootASTElement();
    if (parser.fault() == null) {
      return new ParsedFile(result, header, List.copyOf(header.getStatements()), messages);
    }
    // The parser gives up at a mistake between statements, so each is now tried by itself.
    Set<Integer> explained = new HashSet<>();
    messages.forEach(message -> explained.add(message.place().line()));
    boolean cutShort = messages.stream().anyMatch(message -> message.code().equals("unclosed"));
    List<Statement> statements = new ArrayList<>();
    for (List<Token> part : parts(source)) {
      BareParser own = new BareParser(source, part);
      if (own.run().getRootASTElement() instanceof ModelFile root) {
        statements.addAll(root.getStatements());
      }
      BareParser.Fault fault = own.fault();
      if (fault != null && !cutShort) {
        Message message = SyntaxDiagnosis.of(source, part, fault);
        if (explained.add(message.place().line())) {
          messages.add(message);
        }
      }
      if (messages.size() >= MOST_MESSAGES) {
        break;
      }
    }
    if (messages.isEmpty()) {
      messages.add(
          SyntaxDiagnosis.of(source, source.tokens(), Objects.requireNonNull(parser.fault())));
    }
    messages.sort(Comparator.comparingInt(message -> message.place().offset()));
    return new ParsedFile(result, header, statements, messages);
  }

  /** Cuts before each line that plainly begins a statement. */
  private static List<List<Token>> parts(SourceText source) {
    List<Token> tokens = source.tokens();
    List<List<Token>> parts = new ArrayList<>();
    int start = 0;
    int lastLine = 0;
    boolean inBlock = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.isHidden()) {
        continue;
      }
      int line = source.line(token.offset());
      if (lastLine > 0 && line > lastLine && beginsStatement(tokens, i, inBlock)) {
        parts.add(tokens.subList(start, i));
        start = i;
        inBlock = false;
      }
      inBlock = token.is("{") || (inBlock && !token.is("}"));
      lastLine = line;
    }
    parts.add(tokens.subList(start, tokens.size()));
    return parts;
  }

  private static boolean beginsStatement(List<Token> tokens, int index, boolean inBlock) {
    Token token = tokens.get(index);
    for (Token next : tokens.subList(index + 1, tokens.size())) {
      if (!next.isHidden()) {
        return token.kind() == Token.Kind.RESERVED
            ? token.is(LineForms.STATEMENTS) && !next.is(":") && !(inBlock && next.is("="))
            : (token.kind() == Token.Kind.NAME && next.is("'") && !inBlock)
                || (token.is("fast") && next.is("resource"))
                || (token.is("next", "unit", "space") && next.kind() == Token.Kind.NAME);
      }
    }
    return false;
  }
}
