package org.forager.core.plugin;

import java.util.List;
import java.util.regex.Pattern;
import org.forager.core.Message;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.AnalysisModifier;
import org.forager.core.expr.ModelFunction;
import org.forager.core.internal.ClassPathSource;
import org.forager.core.internal.RegistrySource;
import org.forager.core.solver.Solver;
import org.jspecify.annotations.Nullable;

/** Forager's extension points. Built-in features register in them exactly as a plug-in does. */
public final class Extensions {
  public static final ExtensionPoint<Analysis> ANALYSES =
      new ExtensionPoint<>("analyses", "analysis", Analysis.class);

  public static final ExtensionPoint<AnalysisModifier> MODIFIERS =
      new ExtensionPoint<>("modifiers", "modifier", AnalysisModifier.class);

  public static final ExtensionPoint<Solver> SOLVERS =
      new ExtensionPoint<>("solvers", "solver", Solver.class);

  /** A contribution has either a {@code class}, or a {@code file} of functions in the language. */
  public static final ExtensionPoint<ModelFunction> FUNCTIONS =
      new ExtensionPoint<>("functions", "function", ModelFunction.class);

  public static final ExtensionPoint<ModelCheck> CHECKS =
      new ExtensionPoint<>("checks", "check", ModelCheck.class);

  /**
   * The attribute {@code extensions} lists the file endings that an importer reads, as {@code
   * xml,sbml}.
   */
  public static final ExtensionPoint<Importer> IMPORTERS =
      new ExtensionPoint<>("importers", "importer", Importer.class);

  public static final ExtensionPoint<Exporter> EXPORTERS =
      new ExtensionPoint<>("exporters", "export format", Exporter.class);

  private static final Pattern BUILT_IN =
      Pattern.compile(
          "org\\.forager\\.(core|dsl|solvers|analysis|export|sbml|presentation|library|examples)");

  private static Contribution.@Nullable Source source;

  private Extensions() {}

  /** The points whose contributions are classes. */
  public static List<ExtensionPoint<?>> points() {
    return List.of(ANALYSES, SOLVERS, FUNCTIONS, CHECKS, IMPORTERS, EXPORTERS, MODIFIERS);
  }

  /** A warning for each contribution that claims a name already taken. */
  public static List<Message> clashes() {
    return points().stream().flatMap(point -> point.clashes().stream()).toList();
  }

  /** Eclipse's registry under OSGi, and otherwise each {@code plugin.xml} on the class path. */
  public static synchronized Contribution.Source source() {
    if (source == null) {
      ClassLoader loader = Extensions.class.getClassLoader();
      source =
          loader.getClass().getName().startsWith("org.eclipse.osgi.")
              ? new RegistrySource()
              : new ClassPathSource(loader);
    }
    return source;
  }

  /**
   * Takes contributions from the class path of {@code loader}, which can then hold more plug-ins.
   */
  public static synchronized void useClassPath(ClassLoader loader) {
    source = new ClassPathSource(loader);
  }

  static boolean isBuiltIn(String plugin) {
    return BUILT_IN.matcher(plugin).matches();
  }
}
