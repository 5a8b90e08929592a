package org.forager.dsl.syntax;

import org.eclipse.xtext.parser.antlr.Lexer;
import org.forager.dsl.parser.antlr.internal.InternalCrmParser;

/** {@link Scanner} as the lexer of Xtext's parser. */
public final class CrmLexer extends Lexer {
  static final TokenTypes TYPES = new TokenTypes(InternalCrmParser.tokenNames);

  @Override
  public void mTokens() {
    state.type = TYPES.match(input);
  }
}
