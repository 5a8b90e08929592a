package org.forager.dsl.ide.completion;

import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ide.editor.contentassist.ContentAssistContext;
import org.eclipse.xtext.ide.editor.contentassist.antlr.ContentAssistContextFactory;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.util.TextRegion;
import org.forager.core.Workers;
import org.forager.dsl.ide.CrmIdeSetup;

/** Asks Xtext's content assist which keywords the grammar allows next. */
public final class AllowedKeywords {
  /** These rules list keywords only to let them be names. */
  private static final Set<String> NAME_RULES = Set.of("Name", "Word");

  /** The parser is recursive, and past this length it would hold up typing. */
  private static final int LONGEST = 600;

  private static final Injector INJECTOR = new CrmIdeSetup().createInjectorAndDoEMFRegistration();
  private static final ExecutorService POOL = Executors.newCachedThreadPool(Workers::thread);

  private AllowedKeywords() {}

  /** The keywords that can follow a text, which ends in a space. */
  public static List<String> after(String text) {
    if (text.length() > LONGEST) {
      return List.of();
    }
    XtextResource resource = INJECTOR.getInstance(XtextResource.class);
    resource.setURI(URI.createURI("memory:/typed.crm"));
    try {
      resource.load(
          new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
          Map.of(XtextResource.OPTION_ENCODING, "UTF-8"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ContentAssistContextFactory factory = INJECTOR.getInstance(ContentAssistContextFactory.class);
    factory.setPool(POOL);
    ContentAssistContext[] contexts =
        factory.create(text, new TextRegion(text.length(), 0), text.length(), resource);
    return Stream.of(contexts)
        .flatMap(context -> context.getFirstSetGrammarElements().stream())
        .filter(element -> !NAME_RULES.contains(GrammarUtil.containingRule(element).getName()))
        .flatMap(
            element ->
                element instanceof Keyword word
                    ? Stream.of(word.getValue())
                    : Stream.<String>empty())
        .filter(word -> Character.isLetter(word.charAt(0)))
        .distinct()
        .toList();
  }
}
