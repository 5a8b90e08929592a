package org.forager.dsl.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.EarlyExitException;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.NoViableAltException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.TokenSource;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.common.util.WrappedException;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.AntlrDatatypeRuleToken;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.forager.core.ForagerException;
import org.forager.dsl.Language;
import org.forager.dsl.crm.CrmFactory;
import org.forager.dsl.crm.CrmPackage;
import org.forager.dsl.parser.antlr.internal.InternalCrmParser;
import org.forager.dsl.services.CrmGrammarAccess;
import org.jspecify.annotations.Nullable;

/**
 * The generated parser, wired by hand because building an injector would take longer than most
 * commands do. One instance parses one run of tokens.
 */
public final class BareParser extends InternalCrmParser {
  /** About ten rules are entered for each bracket or {@code else}. */
  private static final int DEEPEST_RULE = 10_000;

  private static final CrmGrammarAccess GRAMMAR = new CrmGrammarAccess(new StoredGrammar());
  private static final Map<Integer, String> NAMES = new HashMap<>();

  static {
    for (int type = org.antlr.runtime.Token.MIN_TOKEN_TYPE; type < tokenNames.length; type++) {
      NAMES.put(type, tokenNames[type]);
    }
  }

  private final Tokens stream;
  private @Nullable Fault fault;
  private int depth;

  /**
   * Where the grammar was first broken.
   *
   * @param token an index into the run of tokens; its size stands for the end
   * @param expected the one word or symbol that had to come, or an empty string
   */
  record Fault(int token, String expected) {}

  BareParser(SourceText source, List<Token> tokens) {
    this(new Tokens(source, tokens));
  }

  private BareParser(Tokens stream) {
    super(stream, GRAMMAR);
    this.stream = stream;
    setTokenTypeMap(NAMES);
    setSemanticModelBuilder(new Builder());
    setSyntaxErrorProvider(new SyntaxErrorMessageProvider());
  }

  /** Parses the tokens as a file; a tree that is too deep is refused with an exception. */
  IParseResult run() {
    try {
      IParseResult result = parse();
      if (result.getRootASTElement() != null) {
        stream.source.tie(result.getRootASTElement());
      }
      return result;
    } catch (RecognitionException e) {
      throw new IllegalStateException("Every generated rule recovers by itself.", e);
    } catch (WrappedException e) {
      throw e.getCause() instanceof ForagerException refusal ? refusal : e;
    }
  }

  @Nullable Fault fault() {
    return fault;
  }

  @Override
  public SyntaxErrorMessage getSyntaxErrorMessage(RecognitionException e, String[] names) {
    if (fault == null) {
      boolean choice = e instanceof NoViableAltException || e instanceof EarlyExitException;
      String expected =
          e instanceof MismatchedTokenException wrong && wrong.expecting > 0
              ? names[wrong.expecting]
              : "";
      fault =
          new Fault(
              choice ? stream.furthest : stream.indexOf(e.token),
              expected.startsWith("'")
                  ? expected.substring(1, expected.length() - 1).replace("\\", "")
                  : "");
    }
    return super.getSyntaxErrorMessage(e, names);
  }

  @Override
  protected void newCompositeNode(EObject grammarElement) {
    if (++depth > DEEPEST_RULE) {
      throw ForagerException.model(
          "too-deep",
          "This formula is nested too deeply, as by more than a thousand 'else if'. Split it into several lets.",
          stream.source.place(stream.run.get(Math.min(stream.furthest, stream.run.size() - 1))));
    }
    super.newCompositeNode(grammarElement);
  }

  @Override
  protected void afterParserOrEnumRuleCall() {
    depth--;
    super.afterParserOrEnumRuleCall();
  }

  /** Remembers how far the parser has looked, which is where a choice among rules failed. */
  private static final class Tokens extends XtextTokenStream {
    private final SourceText source;
    private final List<Token> run;
    private int furthest;

    Tokens(SourceText source, List<Token> run) {
      super(new Feed(run.iterator()), (ITokenDefProvider) () -> NAMES);
      this.source = source;
      this.run = run;
      fillBuffer();
    }

    @Override
    public int LA(int distance) {
      furthest = Math.max(furthest, indexOf(LT(distance)));
      return super.LA(distance);
    }

    /** Nodes keep offsets into this, so a part of a file is placed as in the whole. */
    @Override
    public String toString() {
      return source.text();
    }

    int indexOf(org.antlr.runtime.Token token) {
      return token.getType() == EOF ? run.size() : token.getTokenIndex();
    }
  }

  private record Feed(Iterator<Token> tokens) implements TokenSource {
    @Override
    public org.antlr.runtime.Token nextToken() {
      if (!tokens.hasNext()) {
        return org.antlr.runtime.Token.EOF_TOKEN;
      }
      Token next = tokens.next();
      CommonToken token = new CommonToken(CrmLexer.TYPES.of(next), next.text());
      token.setStartIndex(next.offset());
      token.setStopIndex(next.end() - 1);
      token.setChannel(next.isHidden() ? HIDDEN : DEFAULT_TOKEN_CHANNEL);
      return token;
    }

    @Override
    public String getSourceName() {
      return "";
    }
  }

  private static final class Builder implements IAstFactory {
    private final Quotes quotes = new Quotes();

    @Override
    public EObject create(EClassifier type) {
      return CrmFactory.eINSTANCE.create((EClass) type);
    }

    @Override
    public void set(
        EObject owner, String feature, @Nullable Object value, String rule, INode node) {
      Object converted = convert(value, rule);
      if (converted != null) {
        owner.eSet(owner.eClass().getEStructuralFeature(feature), converted);
      }
    }

    @Override
    @SuppressWarnings("unchecked")
    public void add(
        EObject owner, String feature, @Nullable Object value, String rule, INode node) {
      Object converted = convert(value, rule);
      if (converted != null) {
        ((InternalEList<Object>) owner.eGet(owner.eClass().getEStructuralFeature(feature)))
            .addUnique(converted);
      }
    }

    private @Nullable Object convert(@Nullable Object value, @Nullable String rule) {
      if (value instanceof AntlrDatatypeRuleToken words) {
        return quotes.toValue(words.getText(), String.valueOf(rule), null);
      }
      return value instanceof org.antlr.runtime.Token token
          ? quotes.toValue(token.getText(), String.valueOf(rule), null)
          : value;
    }
  }

  /** Loads the grammar that the generator stored beside the classes. */
  private static final class StoredGrammar extends GrammarProvider {
    StoredGrammar() {
      super("org.forager.dsl.Crm", null);
    }

    @Override
    public Grammar getGrammar(Object requestor) {
      Objects.requireNonNull(XtextPackage.eINSTANCE);
      Objects.requireNonNull(CrmPackage.eINSTANCE);
      Resource resource =
          new BinaryGrammarResourceFactoryImpl().createResource(URI.createURI("Crm.xtextbin"));
      new ResourceSetImpl().getResources().add(resource);
      try (InputStream in = Language.class.getResourceAsStream("Crm.xtextbin")) {
        resource.load(in, null);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      EcoreUtil.resolveAll(resource);
      return (Grammar) resource.getContents().getFirst();
    }
  }
}
