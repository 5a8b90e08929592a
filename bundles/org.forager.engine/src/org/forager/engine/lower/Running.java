package org.forager.engine.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.Term;
import org.forager.core.system.Visit;
import org.forager.engine.code.Routine;
import org.forager.engine.graph.Block;
import org.forager.engine.graph.Graph;
import org.forager.engine.graph.Node;
import org.forager.engine.graph.Output;
import org.forager.engine.graph.Source;
import org.forager.engine.memory.Past;

/** Lowers the formulas of a model as it runs, and gives its delays and patches their slots. */
public final class Running extends Lowering {
  /** Not a name that a model can use. */
  private static final String DENSITY = "`density`";

  private final Map<List<Object>, Node> slots = new HashMap<>();
  private final List<Past.Lag> lags = new ArrayList<>();
  private final Map<String, List<Past.Access>> accessible = new HashMap<>();
  private int width;

  public Running(Graph graph, Layout layout, Survey survey) {
    super(graph, layout, survey.structural(), survey.unrolled());
    width = layout.width();
  }

  @Override
  Node stored(Entry entry, List<Node> at, Scope scope) {
    if (entry.sort() == Entry.Sort.FIXED) {
      Node set =
          graph.load(
              new Block(Source.PARAMETER, entry.given() + entry.size(), entry.extents()), at);
      return graph.choose(graph.apply(Op.EQ, set, set), set, definition(entry, at, scope));
    }
    return graph.load(
        entry.sort() == Entry.Sort.PARAMETER
            ? new Block(Source.PARAMETER, entry.given(), entry.extents())
            : new Block(Source.STATE, entry.state(), entry.extents()),
        at);
  }

  @Override
  Node time() {
    return graph.time();
  }

  @Override
  Node delay(Node value, Node lag, Place place) {
    if (value.isNumber() || lag.is(0)) {
      return value;
    }
    return slots.computeIfAbsent(
        List.of(value, lag),
        key -> {
          lags.add(new Past.Lag(width, value, lag, place));
          return graph.load(Source.STATE, width++);
        });
  }

  @Override
  Node accessible(String patches, Node threshold) {
    return slots.computeIfAbsent(
        List.of(patches, threshold),
        key -> {
          accessible
              .computeIfAbsent(patches, name -> new ArrayList<>())
              .add(new Past.Access(width, threshold));
          return graph.load(Source.STATE, width++);
        });
  }

  /** The delays and patches; called once, after all other formulas have been lowered. */
  public Past past() {
    Map<String, List<Past.Cut>> cuts = new HashMap<>();
    for (Visit visit : layout.system().equations().visits()) {
      for (Instance instance : instances(visit.indices(), scope(visit.place()))) {
        Node threshold = lower(visit.threshold(), instance.scope());
        accessible(visit.patches(), threshold);
        cuts.computeIfAbsent(visit.patches(), name -> new ArrayList<>())
            .add(new Past.Cut(threshold, lower(visit.rate(), instance.scope()), visit.place()));
      }
    }
    List<Past.Patchy> patches = new ArrayList<>();
    for (Entry entry : layout.variables()) {
      if (entry.sort() == Entry.Sort.PATCHES) {
        patches.add(patchy(entry, cuts.getOrDefault(entry.name(), List.of())));
      }
    }
    return new Past(
        layout.system(),
        layout.coordinates(),
        width,
        List.copyOf(lags),
        patches,
        formulas -> new Routine(graph, formulas.stream().map(Output::new).toList()));
  }

  private Past.Patchy patchy(Entry entry, List<Past.Cut> cuts) {
    Term renews = ((Declaration.Patches) layout.system().find(entry.name()).orElseThrow()).renews();
    Expr ofOne =
        Exprs.rewrite(
            renews.value(),
            expr ->
                expr instanceof Expr.Ref ref && ref.name().equals(entry.name())
                    ? new Expr.Index(DENSITY)
                    : expr);
    int density = width++;
    return new Past.Patchy(
        entry.symbol(),
        entry.state(),
        density,
        lower(ofOne, scope(renews.place()).with(DENSITY, graph.load(Source.STATE, density))),
        renews.place(),
        graph.load(Source.PARAMETER, entry.given()),
        List.copyOf(accessible.getOrDefault(entry.name(), List.of())),
        cuts);
  }
}
