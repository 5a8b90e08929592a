package org.forager.presentation.diagram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Feeding;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;
import org.forager.core.system.Transfer;
import org.forager.presentation.equations.PlainText;
import org.forager.presentation.equations.SignedFormula;
import org.jspecify.annotations.Nullable;

/** Who flows into whom: the nodes and arrows of a model's diagram, before they have positions. */
final class FoodWeb {
  private static final int LONGEST_LABEL = 30;
  private static final int MOST_INFLUENCES = 12;

  /** The unit of flows between levels. */
  private static final String AREA = "of the area";

  final Map<String, WebNode> nodes = new LinkedHashMap<>();
  final List<WebArrow> arrows = new ArrayList<>();
  private final EquationSystem system;
  private final Map<String, Expr> crossings = new LinkedHashMap<>();
  private final Function<Expr, String> plain;

  FoodWeb(EquationSystem system) {
    this.system = system;
    this.plain = PlainText.formulas(system);
    system.declarations().forEach(this::addNodes);
    List<Flow> terms = new ArrayList<>();
    for (Flow flow : system.equations().flows()) {
      if (flow.kind() == Flow.Kind.EQUATION) {
        terms.add(flow);
      } else {
        addFlow(flow);
      }
    }
    system.all(Declaration.Consumer.class).forEach(this::addHeldPrey);
    crossings.forEach(this::addCrossing);
    addTerms(terms);
    addInfluences();
    system.writtenEvents().forEach(this::addEvent);
  }

  private void addNodes(Declaration declaration) {
    Symbol symbol = declaration.symbol();
    switch (declaration) {
      case Declaration.Pool pool ->
          add(symbol, NodeKind.RESOURCE, (pool.fast() ? "fast pool" : "pool") + movement(pool));
      case Declaration.Patches patches -> add(symbol, NodeKind.RESOURCE, "patches");
      case Declaration.Consumer stage
          when system.find(stage.population().name()).orElse(null)
              instanceof Declaration.Let total -> {
        if (!nodes.containsKey(total.name())) {
          add(total.symbol(), NodeKind.CONSUMER, "life cycle");
        }
        String title = plain.apply(symbol.ref());
        nodes.put(
            stage.name(),
            new WebNode(
                stage.name(),
                NodeKind.LEVEL,
                title.substring(title.indexOf('.') + 1).replace("`", ""),
                "stage" + movement(stage),
                total.name(),
                symbol.indices().size() > total.symbol().indices().size(),
                symbol.place()));
      }
      case Declaration.Consumer consumer ->
          add(
              symbol,
              NodeKind.CONSUMER,
              (consumer.fixed() ? "fixed consumer" : "consumer") + movement(consumer));
      case Declaration.State state -> add(symbol, NodeKind.STATE, "");
      case Declaration.Levels levels -> {
        add(symbol, NodeKind.RESOURCE, levels.fast() ? "fast levels" : "levels");
        for (Declaration.Level level : levels.levels()) {
          String id = level.symbol().name();
          nodes.put(
              id,
              new WebNode(
                  id,
                  NodeKind.LEVEL,
                  levels.shortName(id),
                  brief("holds ", level.holds(), ""),
                  symbol.name(),
                  false,
                  level.symbol().place()));
        }
      }
      default -> {}
    }
  }

  /** All places share one box, so movement among them is told in words. */
  private static String movement(Declaration mover) {
    Set<String> words = new LinkedHashSet<>();
    for (Transfer line : mover.transfers()) {
      if (line instanceof Transfer.Transport transport) {
        words.add(Exprs.is(transport.diffusion(), 0) ? "" : ", diffuses");
        words.add(Exprs.is(transport.drift(), 0) ? "" : ", drifts");
      } else if (line instanceof Transfer.Direct direct && direct.kind() == Flow.Kind.MOVEMENT) {
        words.add(", moves");
      }
    }
    return String.join("", words);
  }

  private void add(Symbol symbol, NodeKind kind, String detail) {
    nodes.put(
        symbol.name(),
        new WebNode(
            symbol.name(),
            kind,
            plain.apply(symbol.ref()),
            detail,
            "",
            !symbol.indices().isEmpty(),
            symbol.place()));
  }

  /** An id that no name of a model can have. */
  private String addUnnamed(NodeKind kind, String title, Place place) {
    String id = "`" + nodes.size();
    nodes.put(
        id, new WebNode(id, kind, title, kind == NodeKind.EVENT ? "event" : "", "", false, place));
    return id;
  }

  private String end(Expr.@Nullable Ref ref, Place place) {
    return ref == null ? addUnnamed(NodeKind.OUTSIDE, "", place) : ref.name();
  }

  private void addFlow(Flow flow) {
    Place place = flow.place();
    Expr total = Exprs.sumOver(flow.indices(), flow.rate());
    Expr.Ref from = flow.from();
    Expr.Ref to = flow.to();
    Expr.Ref consumer = flow.consumer();
    if (flow.kind() == Flow.Kind.FEEDING && from != null && consumer != null) {
      String eater = consumer.name();
      String food = to == null ? from.name() : node(from.name()).parent();
      Expr eaten =
          to == null ? total : Exprs.product(Exprs.difference(holds(from), holds(to)), total);
      arrows.add(new WebArrow(from.name(), eater, "eaten", eater, false, eaten, unit(food), place));
      if (to != null) {
        arrows.add(
            new WebArrow(
                from.name(), to.name(), "cut by " + eater, eater, false, total, AREA, place));
      }
    } else if (flow.kind() == Flow.Kind.MOVEMENT && from != null && to != null) {
      return;
    } else if (isTransport(flow)) {
      crossings.merge(
          Objects.requireNonNull(from == null ? to : from).name(),
          from == null ? total : Exprs.negative(total),
          Exprs::sum);
    } else if (consumer != null && to != null && (from != null || !to.equals(consumer))) {
      arrows.add(
          new WebArrow(
              consumer.name(),
              to.name(),
              from == null ? "births" : maturation(flow),
              whole(to.name()),
              false,
              total,
              unit(to.name()),
              place));
    } else if (flow.kind() == Flow.Kind.TRANSITION && from != null && to != null) {
      Expr rate = Exprs.rewrite(flow.rate(), part -> part.equals(from) ? Expr.ONE : part);
      boolean proportional = Exprs.product(SignedFormula.of(rate).size(), from).equals(flow.rate());
      String label =
          proportional ? brief("at ", SignedFormula.of(rate).size(), "transition") : "transition";
      arrows.add(
          new WebArrow(
              from.name(),
              to.name(),
              label,
              node(from.name()).parent(),
              false,
              total,
              AREA,
              place));
    } else if (flow.kind() != Flow.Kind.ASSIMILATION) {
      String own = Objects.requireNonNull(from == null ? to : from).name();
      // The renewal of patches is that of one patch; its mean has no formula.
      boolean patches = system.find(own).orElse(null) instanceof Declaration.Patches;
      arrows.add(
          new WebArrow(
              end(from, place),
              end(to, place),
              flow.label(),
              own,
              false,
              patches ? null : total,
              unit(own),
              place));
    }
  }

  private boolean isTransport(Flow flow) {
    return Stream.of(flow.from(), flow.to())
        .filter(Objects::nonNull)
        .flatMap(end -> system.find(end.name()).stream())
        .flatMap(own -> own.transfers().stream())
        .anyMatch(line -> line instanceof Transfer.Transport && line.place().equals(flow.place()));
  }

  /** What enters and leaves at a held end depends on the width of the cells; their net does not. */
  private void addCrossing(String name, Expr net) {
    Place place =
        system.find(name).orElseThrow().transfers().stream()
            .filter(Transfer.Transport.class::isInstance)
            .findFirst()
            .orElseThrow()
            .place();
    boolean leaves = Exprs.terms(net).stream().allMatch(term -> SignedFormula.of(term).minus());
    String outside = addUnnamed(NodeKind.OUTSIDE, "", place);
    arrows.add(
        new WebArrow(
            leaves ? name : outside,
            leaves ? outside : name,
            "across the ends",
            name,
            false,
            leaves ? Exprs.negative(net) : net,
            unit(name),
            place));
  }

  private String maturation(Flow flow) {
    for (Transfer line :
        system.find(Objects.requireNonNull(flow.consumer()).name()).orElseThrow().transfers()) {
      if (line instanceof Transfer.Timed timed && timed.place().equals(flow.place())) {
        return brief("after ", timed.duration(), "after a fixed time");
      }
    }
    return flow.perCapita() == null ? "transition" : brief("at ", flow.perCapita(), "transition");
  }

  /** A fixed consumer loses nothing by being eaten, so no flow tells of it. */
  private void addHeldPrey(Declaration.Consumer consumer) {
    for (Feeding feeding : consumer.feedings()) {
      if (feeding.food() instanceof Feeding.Prey(Expr.Ref prey)
          && system.find(prey.name()).orElse(null) instanceof Declaration.Consumer other
          && other.fixed()) {
        arrows.add(
            new WebArrow(
                prey.name(),
                consumer.name(),
                "eaten",
                consumer.name(),
                false,
                null,
                "",
                feeding.place()));
      }
    }
  }

  /** A term that one state loses and another gains is one arrow between them. */
  private void addTerms(List<Flow> terms) {
    Map<Expr, Deque<Flow>> losses = new LinkedHashMap<>();
    List<Flow> gains = new ArrayList<>();
    for (Flow term : terms) {
      SignedFormula rate = SignedFormula.of(term.rate());
      Flow turned =
          new Flow(
              term.kind(),
              term.label(),
              term.indices(),
              rate.minus() ? term.to() : term.from(),
              rate.minus() ? term.from() : term.to(),
              rate.size(),
              null,
              null,
              term.place());
      if (turned.to() == null) {
        losses.computeIfAbsent(rate.size(), key -> new ArrayDeque<>()).add(turned);
      } else if (!Exprs.is(rate.size(), 0)) {
        gains.add(turned);
      }
    }
    for (Flow gain : gains) {
      Deque<Flow> same = losses.getOrDefault(gain.rate(), new ArrayDeque<>());
      Flow loss = same.peek();
      boolean moves =
          loss != null
              && loss.indices().equals(gain.indices())
              && !Objects.equals(loss.from(), gain.to());
      addTerm(moves ? same.remove().from() : null, gain.to(), gain);
    }
    losses.values().forEach(rest -> rest.forEach(loss -> addTerm(loss.from(), null, loss)));
  }

  private void addTerm(Expr.@Nullable Ref from, Expr.@Nullable Ref to, Flow term) {
    String own = Objects.requireNonNull(to == null ? from : to).name();
    arrows.add(
        new WebArrow(
            end(from, term.place()),
            end(to, term.place()),
            brief("", term.rate(), term.label()),
            own,
            false,
            Exprs.sumOver(term.indices(), term.rate()),
            unit(own),
            term.place()));
  }

  /** Joins variables that act on each other by a formula alone, unless that would be a thicket. */
  private void addInfluences() {
    Set<List<String>> joined = new HashSet<>();
    for (WebArrow arrow : arrows) {
      joined.add(List.of(whole(arrow.from()), whole(arrow.to())));
      joined.add(List.of(whole(arrow.to()), whole(arrow.from())));
    }
    List<WebArrow> found = new ArrayList<>();
    for (Flow flow : system.equations().flows()) {
      Expr.Ref target = flow.to() == null ? flow.from() : flow.to();
      if (target == null
          || flow.kind() == Flow.Kind.FEEDING
          || flow.kind() == Flow.Kind.ASSIMILATION) {
        continue;
      }
      for (String cause : causes(flow.rate())) {
        if (!whole(cause).equals(whole(target.name()))
            && joined.add(List.of(whole(cause), whole(target.name())))) {
          found.add(new WebArrow(cause, target.name(), "", "", true, null, "", flow.place()));
        }
      }
      if (found.size() > MOST_INFLUENCES) {
        return;
      }
    }
    arrows.addAll(found);
  }

  private List<String> causes(Expr formula) {
    Set<String> seen = new LinkedHashSet<>();
    Deque<String> open = new ArrayDeque<>(Exprs.names(formula));
    while (!open.isEmpty()) {
      String name = open.remove();
      if (seen.add(name) && system.find(name).orElse(null) instanceof Declaration.Let let) {
        open.addAll(Exprs.names(let.value()));
      }
    }
    return seen.stream()
        .filter(
            name ->
                nodes.containsKey(name)
                    && !(system.find(name).orElse(null) instanceof Declaration.Let))
        .toList();
  }

  private void addEvent(Event event) {
    String id = addUnnamed(NodeKind.EVENT, event.symbol().name(), event.symbol().place());
    event.assignments().stream()
        .map(change -> change.target().name())
        .filter(nodes::containsKey)
        .distinct()
        .forEach(
            target ->
                arrows.add(
                    new WebArrow(id, target, "sets", "", true, null, "", event.symbol().place())));
  }

  WebNode node(String id) {
    return Objects.requireNonNull(nodes.get(id), id);
  }

  /** The resource of a level, and otherwise the node itself. */
  String whole(String id) {
    return node(id).parent().isEmpty() ? id : node(id).parent();
  }

  private Expr holds(Expr.Ref level) {
    Declaration.Levels resource =
        (Declaration.Levels) system.find(whole(level.name())).orElseThrow();
    return resource.levels().stream()
        .filter(one -> one.symbol().name().equals(level.name()))
        .findFirst()
        .orElseThrow()
        .holds();
  }

  private String unit(String name) {
    return system.find(name).orElseThrow().symbol().unit();
  }

  private String brief(String before, Expr formula, String otherwise) {
    String text = plain.apply(formula).replace(" * ", "·").replace(" / ", "/");
    return text.length() <= LONGEST_LABEL ? before + text : otherwise;
  }
}
