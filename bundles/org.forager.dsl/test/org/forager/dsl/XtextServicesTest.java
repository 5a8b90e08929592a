package org.forager.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.junit.jupiter.api.Test;

class XtextServicesTest {
  private static final Injector INJECTOR =
      new CrmStandaloneSetup().createInjectorAndDoEMFRegistration();

  private static List<String> issues(String text) throws IOException {
    Resource resource =
        INJECTOR.getInstance(XtextResourceSet.class).createResource(URI.createURI("memory:/m.crm"));
    resource.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), Map.of());
    return INJECTOR
        .getInstance(IResourceValidator.class)
        .validate(resource, CheckMode.ALL, CancelIndicator.NullImpl)
        .stream()
        .map(
            issue ->
                issue.getSeverity()
                    + " "
                    + issue.getCode()
                    + " "
                    + text.substring(issue.getOffset(), issue.getOffset() + issue.getLength()))
        .toList();
  }

  @Test
  void theValidatorGivesTheMessagesOfAReading() throws IOException {
    assertEquals(List.of(), issues("model M set s = 1..3"));
    assertEquals(List.of("ERROR unknown-name b"), issues("model M let a = b"));
    assertEquals(
        List.of("WARNING unused-parameter `level`"), issues("model M parameter `level` = 1"));
    assertEquals(List.of("ERROR missing-times 2t"), issues("model M let a = 2t"));
    assertEquals(List.of("ERROR reserved-word level"), issues("model M let level = 2"));
  }

  @Test
  void theListedWordsAreThoseOfTheGrammarAndTheManual() throws IOException {
    Set<String> words =
        new TreeSet<>(
            GrammarUtil.getAllKeywords(INJECTOR.getInstance(IGrammarAccess.class).getGrammar()));
    words.removeIf(word -> !word.matches("[a-z]{2,}"));
    assertEquals(
        words,
        new TreeSet<>(
            Stream.concat(Language.reservedWords().stream(), Language.contextualWords().stream())
                .toList()));
    String manual =
        Files.readString(Path.of(System.getProperty("forager.root"), "docs/language.md"))
            .replaceAll("\\s+", " ");
    assertTrue(manual.contains(String.join(" ", new TreeSet<>(Language.reservedWords()))));
    assertTrue(manual.contains(String.join(" ", new TreeSet<>(Language.contextualWords()))));
  }
}
