package org.forager.dsl;

import com.google.inject.Binder;
import com.google.inject.name.Names;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.parser.antlr.Lexer;
import org.eclipse.xtext.parser.antlr.LexerBindings;
import org.eclipse.xtext.resource.XtextResource;
import org.forager.dsl.syntax.CrmLexer;
import org.forager.dsl.syntax.Quotes;
import org.forager.dsl.validation.CrmResource;

/** The language's Xtext services, for editors. {@link ModelReader} does without an injector. */
public class CrmRuntimeModule extends AbstractCrmRuntimeModule {
  @Override
  public Class<? extends Lexer> bindLexer() {
    return CrmLexer.class;
  }

  @Override
  public void configureRuntimeLexer(Binder binder) {
    binder.bind(Lexer.class).annotatedWith(Names.named(LexerBindings.RUNTIME)).to(CrmLexer.class);
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return Quotes.class;
  }

  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return CrmResource.class;
  }
}
