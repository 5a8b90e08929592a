package org.forager.dsl.names;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.plugin.Contribution;
import org.forager.core.plugin.Extensions;
import org.forager.core.units.KnownUnits;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Definition.Origin;
import org.forager.dsl.Language;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.LocalName;
import org.forager.dsl.crm.ModelFile;
import org.forager.dsl.crm.Statement;
import org.forager.dsl.syntax.ParsedFile;
import org.forager.dsl.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * The names that every model has: built-in functions, those of {@code library.crm}, and those of
 * plug-ins. Each source is loaded only when the ones before it lack a name.
 */
final class FunctionLibrary {
  private static final Map<Contribution, ParsedFile> PLUG_IN_FILES =
      Collections.synchronizedMap(new java.util.WeakHashMap<>());

  private final Map<String, DeclaredName> functions = new LinkedHashMap<>();
  private final Map<EObject, DeclaredName> byDeclaration = new HashMap<>();
  private final Map<String, DeclaredName> units = new HashMap<>();
  private final List<String> failures = new ArrayList<>();
  private final DeclaredName time =
      builtIn(
          "t",
          Kind.BUILT_IN,
          "The time, in the model's unit. In discrete time it counts the steps.");
  private final DeclaredName pi =
      builtIn("pi", Kind.BUILT_IN, "The circumference of a circle over its diameter.");
  private int sourcesLoaded;

  /** Parsed once, on first use. */
  private static final class Standard {
    static final ParsedFile SYNTAX = parse();

    private static ParsedFile parse() {
      try (InputStream in = Language.class.getResourceAsStream("library.crm")) {
        return ParsedFile.parse(
            new String(in.readAllBytes(), StandardCharsets.UTF_8), "library.crm");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Nullable DeclaredName value(String name) {
    return name.equals("t") ? time : name.equals("pi") ? pi : null;
  }

  DeclaredName unit(String name) {
    return units.computeIfAbsent(name, key -> builtIn(key, Kind.UNIT, KnownUnits.describe(key)));
  }

  @Nullable DeclaredName function(String name) {
    while (!functions.containsKey(name) && sourcesLoaded < 3) {
      loadNext();
    }
    return functions.get(name);
  }

  /** A function as another library function sees it: those of its own file come first. */
  @Nullable DeclaredName function(String name, FunctionDecl caller) {
    for (Statement statement : ((ModelFile) caller.eContainer()).getStatements()) {
      if (statement instanceof FunctionDecl sibling && sibling.getName().equals(name)) {
        return byDeclaration.get(sibling);
      }
    }
    return function(name);
  }

  Collection<DeclaredName> functions() {
    while (sourcesLoaded < 3) {
      loadNext();
    }
    return functions.values();
  }

  List<DeclaredName> all() {
    List<DeclaredName> all = new ArrayList<>(List.of(time, pi));
    all.addAll(functions());
    KnownUnits.common().forEach(name -> all.add(unit(name)));
    return all;
  }

  /** A sentence for each plug-in whose functions could not be loaded. */
  List<String> failures() {
    return failures;
  }

  private void loadNext() {
    switch (sourcesLoaded++) {
      case 0 -> addBuiltIns();
      case 1 -> add(Standard.SYNTAX);
      default -> Extensions.FUNCTIONS.contributions().forEach(this::addPlugIn);
    }
  }

  private void addPlugIn(String name, Contribution contribution) {
    try {
      if (contribution.attribute("file").isEmpty()) {
        DeclaredName entry =
            Extensions.FUNCTIONS.call(
                name,
                function ->
                    builtIn(
                        name,
                        Kind.FUNCTION,
                        function.documentation(),
                        function.arguments().toArray(String[]::new)));
        entry.setExternal(Extensions.FUNCTIONS.get(name));
        functions.putIfAbsent(name, entry);
        return;
      }
      ParsedFile syntax = PLUG_IN_FILES.get(contribution);
      if (syntax == null) {
        try (InputStream in = contribution.open(contribution.attribute("file"))) {
          syntax =
              ParsedFile.parse(
                  new String(in.readNBytes(ParsedFile.LONGEST + 1), StandardCharsets.UTF_8),
                  contribution.plugin() + "/" + contribution.attribute("file"));
        }
        PLUG_IN_FILES.put(contribution, syntax);
      }
      if (syntax.messages().isEmpty()) {
        add(syntax);
      } else {
        failures.add(
            "The functions of the plug-in "
                + contribution.plugin()
                + " cannot be loaded: "
                + syntax.messages().getFirst());
      }
    } catch (IOException e) {
      failures.add(
          "The plug-in "
              + contribution.plugin()
              + " lacks its file "
              + contribution.attribute("file")
              + ".");
    } catch (ForagerException e) {
      failures.add(e.messages().getFirst().text());
    }
  }

  private void add(ParsedFile syntax) {
    for (Statement statement : syntax.statements()) {
      if (statement instanceof FunctionDecl function) {
        DeclaredName entry =
            new DeclaredName(
                    function.getName(),
                    Kind.FUNCTION,
                    Origin.LIBRARY,
                    SourceText.name(function, 1, function.getName()),
                    function)
                .described(
                    SourceText.documentation(function),
                    function.getArguments().stream().map(LocalName::getName).toList());
        byDeclaration.put(function, entry);
        functions.putIfAbsent(function.getName(), entry);
      }
    }
  }

  private void addBuiltIns() {
    add("exp", "e to the power x.", "x");
    add("log", "The natural logarithm.", "x");
    add("log10", "The logarithm to base 10.", "x");
    add("sqrt", "The square root.", "x");
    add("abs", "The size of x, without its sign.", "x");
    add(
        "min",
        "The least of any number of values, or over a set: min(j in foods: R[j]).",
        "a",
        "...");
    add(
        "max",
        "The greatest of any number of values, or over a set: max(j in foods: R[j]).",
        "a",
        "...");
    add("floor", "The greatest whole number not above x.", "x");
    add("ceil", "The least whole number not below x.", "x");
    add("mod", "The remainder of a / b, with the sign of b.", "a", "b");
    add("sin", "The sine of an angle in radians.", "x");
    add("cos", "The cosine of an angle in radians.", "x");
    add("tan", "The tangent of an angle in radians.", "x");
    add("asin", "The angle in radians whose sine is x.", "x");
    add("acos", "The angle in radians whose cosine is x.", "x");
    add("atan", "The angle in radians whose tangent is x.", "x");
    add("sinh", "The hyperbolic sine.", "x");
    add("cosh", "The hyperbolic cosine.", "x");
    add("tanh", "The hyperbolic tangent.", "x");
    add("expm1", "exp(x) - 1, accurate for tiny x.", "x");
    add(
        "resident",
        "In evolution, the residents' value of a trait; elsewhere the trait itself.",
        "trait");
    add(
        "delay",
        "What a value was some time ago. Before the start it sees the starting values, or a third argument.",
        "value",
        "lag");
    add("sum", "Adds a formula over a set: sum(i in species: N[i]).", "i in set: value");
    add(
        "product",
        "Multiplies a formula over a set: product(j in enemies: 1 - risk[j]).",
        "i in set: value");
    add("mean", "The mean of a formula over a set: mean(s in lakes: N[s]).", "i in set: value");
    add(
        "integral",
        "Over an axis, or from its start to a position: integral(y in depth to z: alga[y]).",
        "z in axis: value");
    add(
        "interpolate",
        "A measured response: linear between the points, and level beyond them.",
        "x",
        "xs",
        "ys");
    add("rows", "The members of a set, from the labels of a file's rows.", "file");
    add(
        "columns",
        "The members of a set, from the headers of a file's columns of numbers.",
        "file");
    add(
        "series",
        "A measured driver from a data file, interpolated linearly in time.",
        "file",
        "column");
    add(
        "table",
        "A cell of a data file, by one or two indices: table(\"prefs.csv\", i, j).",
        "file",
        "i",
        "j");
  }

  private void add(String name, String documentation, String... arguments) {
    functions.put(name, builtIn(name, Kind.FUNCTION, documentation, arguments));
  }

  private static DeclaredName builtIn(
      String name, Kind kind, String documentation, String... arguments) {
    return new DeclaredName(name, kind, Origin.LIBRARY, Place.NOWHERE, null)
        .described(documentation, List.of(arguments));
  }
}
