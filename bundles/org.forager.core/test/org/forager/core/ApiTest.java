package org.forager.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the plug-in API to the signatures in {@code api.txt}. */
class ApiTest {
  private static final Path BUNDLE =
      Path.of(System.getProperty("forager.root"), "bundles/org.forager.core");
  private static final Path RECORD = BUNDLE.resolve("api.txt");

  @Test
  void nothingRecordedIsBroken() throws IOException, ClassNotFoundException {
    assertEquals(List.of(), breaks(recorded(), current()));
  }

  @Test
  void everythingIsRecorded() throws IOException, ClassNotFoundException {
    Path fresh = Files.createDirectories(BUNDLE.resolve("target")).resolve("api.txt");
    Set<String> added = current();
    Files.write(fresh, added);
    added.removeAll(recorded());
    assertEquals(Set.of(), added, "To record these additions, copy " + fresh + " to " + RECORD);
  }

  @Test
  void aLostMethodAndANewDutyAreBreaks() {
    Set<String> before = Set.of("A: interface", "A: abstract void a()", "A: void b()");
    Set<String> after =
        Set.of(
            "A: interface",
            "A: abstract void a()",
            "A: abstract void c()",
            "A: void d()",
            "B: abstract void e()");
    assertEquals(
        List.of("gone: A: void b()", "new duty: A: abstract void c()"), breaks(before, after));
  }

  private static List<String> breaks(Set<String> before, Set<String> after) {
    Set<String> types = before.stream().map(ApiTest::owner).collect(Collectors.toSet());
    return Stream.concat(
            before.stream().filter(line -> !after.contains(line)).map(line -> "gone: " + line),
            after.stream()
                .filter(
                    line ->
                        !before.contains(line)
                            && line.contains(": abstract ")
                            && types.contains(owner(line)))
                .map(line -> "new duty: " + line))
        .toList();
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(':'));
  }

  private static Set<String> recorded() throws IOException {
    return new TreeSet<>(Files.readAllLines(RECORD));
  }

  private static Set<String> current() throws IOException, ClassNotFoundException {
    Set<String> lines = new TreeSet<>();
    try (InputStream in = Files.newInputStream(BUNDLE.resolve("META-INF/MANIFEST.MF"))) {
      String exports = new Manifest(in).getMainAttributes().getValue("Export-Package");
      // A package that only Forager's own bundles may use is no part of the API.
      for (String exported : exports.replaceAll("[\\w.]+;x-friends:=\"[^\"]*\",?", "").split(",")) {
        for (String file : BUNDLE.resolve("src/" + exported.replace('.', '/')).toFile().list()) {
          if (file.endsWith(".java") && !file.equals("package-info.java")) {
            describe(Class.forName(exported + "." + file.replace(".java", "")), lines);
          }
        }
      }
    }
    return lines;
  }

  private static void describe(Class<?> type, Set<String> lines) {
    if (!isVisible(type.getModifiers())) {
      return;
    }
    List<String> facts = new ArrayList<>();
    facts.add(
        type.isInterface()
            ? "interface"
            : modifiers(type.getModifiers() & Modifier.FINAL) + "class");
    Arrays.stream(type.getGenericInterfaces())
        .forEach(parent -> facts.add("is " + parent.getTypeName()));
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        facts.add(
            modifiers(field.getModifiers())
                + field.getGenericType().getTypeName()
                + " "
                + field.getName());
      }
    }
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(
            member ->
                isVisible(member.getModifiers()) && !member.isSynthetic() && !isGivenByJava(member))
        .forEach(member -> facts.add(signature(member)));
    for (String fact : facts) {
      lines.add(
          (type.getName() + ": " + fact)
              .replaceAll("\\b(org\\.forager\\.core|java\\.lang|java\\.util)\\.", ""));
    }
    Arrays.stream(type.getDeclaredClasses()).forEach(inner -> describe(inner, lines));
  }

  private static boolean isGivenByJava(Executable member) {
    return member.getDeclaringClass().isEnum()
        ? member.getName().matches("values|valueOf")
        : member.getName().matches("equals|hashCode|toString");
  }

  private static String signature(Executable member) {
    String name =
        member instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : "new";
    return modifiers(member.getModifiers() & ~Modifier.FINAL)
        + name
        + Arrays.stream(member.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String modifiers(int all) {
    String words =
        Modifier.toString(
            all & (Modifier.ABSTRACT | Modifier.STATIC | Modifier.FINAL | Modifier.PROTECTED));
    return words.isEmpty() ? "" : words + " ";
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
