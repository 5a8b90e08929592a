package org.forager.export.scripts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Symbol;

/** Writes parameters, sets and formulas in an order in which each follows what it needs. */
final class ScriptDefinitions {
  private static final int WIDTH = 100;

  private final ExportModel model;
  private final Dialect dialect;
  private final SafeNames names;
  private final ScriptFormulas code;
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final Set<String> constant = new HashSet<>();

  ScriptDefinitions(ExportModel model, Dialect dialect, SafeNames names, ScriptFormulas code) {
    this.model = model;
    this.dialect = dialect;
    this.names = names;
    this.code = code;
    model
        .system()
        .all(Declaration.Parameter.class)
        .forEach(parameter -> symbols.put(parameter.name(), parameter.symbol()));
    constant.addAll(symbols.keySet());
    for (Declaration.Let formula : model.system().equations().formulas()) {
      symbols.put(formula.name(), formula.symbol());
      if (!model.reaches(
          formula.value(),
          part ->
              part instanceof Expr.Time
                  || part instanceof Expr.Delay
                  || (part instanceof Expr.Ref ref && model.isVariable(ref.name())))) {
        constant.add(formula.name());
      }
    }
  }

  /** The sets, and all that is known before the run starts. */
  List<String> constants() {
    Writer writer = new Writer(true);
    for (String name : symbols.keySet()) {
      writer.need(name);
    }
    model.system().sets().forEach(set -> writer.needSet(set.symbol().name()));
    return writer.lines;
  }

  /** What a function must work out afresh before it can evaluate these formulas. */
  List<String> neededBy(List<Expr> formulas) {
    Writer writer = new Writer(false);
    formulas.forEach(writer::need);
    return writer.lines;
  }

  /** A comment to end a line with, or nothing. */
  static String remark(String words) {
    return words.isBlank() ? "" : "  # " + words.replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
  }

  /** A comment on lines of its own. */
  static String comment(String words) {
    return remark(words).strip().replaceAll("(\\G.{60,96}) (?=.{10})", "$1\n# ");
  }

  static String remark(Symbol symbol) {
    return remark(
        (symbol.unit().isEmpty() ? "" : "[" + symbol.unit() + "] ") + symbol.documentation());
  }

  private final class Writer {
    private final boolean global;
    private final List<String> lines = new ArrayList<>();
    private final Set<String> started = new HashSet<>();
    private final Set<String> finished = new HashSet<>();
    private final Set<String> sets = new HashSet<>();

    Writer(boolean global) {
      this.global = global;
    }

    void need(Expr formula) {
      if (formula instanceof Expr.Ref ref) {
        need(ref.name());
      } else if (formula instanceof Expr.SumOver sum) {
        needSet(sum.over().set());
      }
      (formula instanceof Expr.Delay delay ? List.of(delay.lag()) : Exprs.children(formula))
          .forEach(this::need);
    }

    void need(String name) {
      Symbol symbol = symbols.get(name);
      Expr value = model.definition(name);
      if (symbol == null || value == null || finished.contains(name) || !belongs(name, value)) {
        return;
      }
      if (!started.add(name)) {
        throw model.refusal(
            "'" + name + "', whose elements are defined by one another", symbol.place());
      }
      symbol.indices().forEach(binding -> needSet(binding.set()));
      need(value);
      Declaration declared = model.system().find(name).orElse(null);
      boolean settable =
          declared instanceof Declaration.Parameter || declared instanceof Declaration.Consumer;
      String line =
          dialect.assign(
              names.of(name), settable ? code.setting(symbol, value) : code.value(symbol, value));
      String remark = global ? remark(symbol) : "";
      lines.add(
          remark.isEmpty() || line.length() + remark.length() <= WIDTH
              ? line + remark
              : comment(remark.substring("  # ".length())) + "\n" + line);
      finished.add(name);
    }

    private boolean belongs(String name, Expr value) {
      return global
          ? constant.contains(name)
          : !constant.contains(name) || model.followsEvents(value);
    }

    void needSet(String name) {
      if (global && sets.add(name)) {
        IndexSet set = model.system().set(name);
        need(set.first());
        need(set.last());

        lines.add(
            dialect.assign(
                    names.of("set", name),
                    dialect.range(code.number(set.first()), code.number(set.last())))
                + remark(set.symbol()));
        if (!set.members().isEmpty()) {
          lines.add(
              dialect.assign(
                  names.of("labels", name + "_names"),
                  dialect.list(set.members().stream().map(Dialect::quoted).toList())));
        }
      }
    }
  }
}
