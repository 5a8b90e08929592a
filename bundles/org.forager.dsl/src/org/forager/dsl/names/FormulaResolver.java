package org.forager.dsl.names;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.Place;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Definition.Origin;
import org.forager.dsl.Language;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.Chain;
import org.forager.dsl.crm.ConsumerDecl;
import org.forager.dsl.crm.EachOf;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.IndexDecl;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.LocalName;
import org.forager.dsl.crm.NumberLiteral;
import org.forager.dsl.crm.Quantity;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.crm.StageDecl;
import org.forager.dsl.names.NameTable.Space;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * Links the names in formulas. A name that is misused stays unlinked, so that it is reported once.
 */
final class FormulaResolver {
  private final NameTable names;
  private final MessageList report;
  private final GlobalLookup lookup;
  private final Set<DeclaredName> libraryBodies = new HashSet<>();

  FormulaResolver(NameTable names, MessageList report) {
    this.names = names;
    this.report = report;
    this.lookup = new GlobalLookup(names, report);
  }

  void formula(@Nullable EObject formula, LocalScope scope) {
    switch (formula) {
      case null -> {}
      case Reference reference -> reference(reference, scope, null);
      case Call call -> call(call, scope);
      case Chain chain -> chain(chain, scope);
      case Quantity quantity -> formula(quantity.getAmount(), scope);
      case NumberLiteral number -> {}
      default -> formula.eContents().forEach(part -> formula(part, scope));
    }
  }

  /** Declares indices, each of which runs over a set. */
  LocalScope bind(List<IndexDecl> indices, LocalScope outer) {
    LocalScope scope = outer;
    for (IndexDecl index : indices) {
      for (Expression end :
          Arrays.asList(index.getLow(), index.getHigh(), index.getFrom(), index.getTo())) {
        formula(end, scope);
      }
      if (index.getName() != null && index.getHigh() != null) {
        scope =
            declareLocal(names.entry(index, index.getName(), 0, Kind.INDEX, Origin.MODEL), scope);
      }
      if (index.getName() == null || index.getSet() == null) {
        continue;
      }
      DeclaredName entry = names.entry(index, index.getName(), 0, Kind.INDEX, Origin.MODEL);
      DeclaredName set = names.space(Space.SET).get(index.getSet());
      Place place = SourceText.name(index, 2, index.getSet());
      names.mention(place, set);
      if (set == null) {
        report.unknown(
            "unknown-name",
            "There is no set '" + index.getSet() + "'.",
            index.getSet(),
            place,
            names.space(Space.SET).keySet());
      } else if (scope.user() != null) {
        scope.user().needs().add(set);
      }
      entry.setOwner(set);
      scope = declareLocal(entry, scope);
    }
    return scope;
  }

  void body(DeclaredName function, FunctionDecl node) {
    LocalScope scope = LocalScope.TOP.defining(function);
    for (LocalName argument : node.getArguments()) {
      if (argument.getName() != null) {
        scope =
            declareLocal(
                names.entry(argument, argument.getName(), 0, Kind.ARGUMENT, function.origin()),
                scope);
      }
    }
    formula(node.getBody(), scope);
  }

  /** Resolves the two sides of {@code let x solves left = right}, in which x is the unknown. */
  void equation(DeclaredName unknown, LetDecl let, LocalScope scope) {
    formula(let.getLeft(), scope);
    formula(let.getValue(), scope);
    unknown.needs().remove(unknown);
  }

  /** Resolves a reference in which the short name of one of a consumer's stages goes first. */
  void stage(@Nullable Reference reference, DeclaredName consumer, LocalScope scope) {
    if (reference != null) {
      reference(reference, scope, consumer);
    }
  }

  /** The consumer in whose braces an element stands. */
  private @Nullable DeclaredName consumerAround(EObject element) {
    return names.of(org.eclipse.xtext.EcoreUtil2.getContainerOfType(element, ConsumerDecl.class));
  }

  /**
   * Resolves what an equation or a change is about, and returns the scope of its formula.
   *
   * @param binds whether a new name among the subscripts runs over the set
   */
  LocalScope target(@Nullable Reference target, LocalScope outer, boolean binds) {
    if (target == null || target.getName() == null) {
      return outer;
    }
    DeclaredName entry = lookUp(target, outer, null);
    LocalScope scope = outer;
    for (int i = 0; i < target.getSubscripts().size(); i++) {
      Expression subscript = target.getSubscripts().get(i);
      IndexDecl own = entry != null && i < entry.indices().size() ? entry.indices().get(i) : null;
      DeclaredName set = own == null ? null : names.space(Space.SET).get(own.getSet());
      if (subscript instanceof EachOf each) {
        scope = each.getIndex() == null ? scope : bind(List.of(each.getIndex()), scope);
      } else if (binds
          && subscript instanceof Reference plain
          && isNewIndex(plain, own, set, scope)) {
        DeclaredName index = names.entry(plain, plain.getName(), 0, Kind.INDEX, Origin.MODEL);
        index.setOwner(set);
        scope = scope.with(index);
      } else {
        subscript(subscript, scope, set);
      }
    }
    if (entry != null
        && (target.getSubscripts().isEmpty() || hasItsSubscripts(target, entry, scope))) {
      names.link(target, entry);
    }
    return scope;
  }

  private boolean isNewIndex(
      Reference plain, @Nullable IndexDecl own, @Nullable DeclaredName set, LocalScope scope) {
    String name = plain.getName();
    if (name == null
        || plain.getMember() != null
        || !plain.getSubscripts().isEmpty()
        || scope.find(name) != null) {
      return false;
    }
    if (own != null && name.equals(own.getName())) {
      return true;
    }
    // A longer word beside named members is a misspelt member, and must not quietly mean them all.
    boolean member =
        set != null
            && !set.parts().isEmpty()
            && (set.parts().containsKey(name) || name.codePointCount(0, name.length()) > 1);
    return !member && !names.space(Space.VALUE).containsKey(name);
  }

  private LocalScope declareLocal(DeclaredName entry, LocalScope scope) {
    DeclaredName first = scope.find(entry.name());
    if (first != null) {
      names.duplicate(entry, first);
    }
    return scope.with(entry);
  }

  /** In {@code i == topi}, the set of the index says which {@code topi} is meant. */
  private void chain(Chain chain, LocalScope scope) {
    DeclaredName set = null;
    if (chain.getOperators().size() == 1 && "==!=<=>=".contains(chain.getOperators().getFirst())) {
      for (Expression operand : chain.getOperands()) {
        DeclaredName local =
            operand instanceof Reference reference && reference.getName() != null
                ? scope.find(reference.getName())
                : null;
        set = local != null && local.owner() != null ? local.owner() : set;
      }
    }
    for (Expression operand : chain.getOperands()) {
      subscript(operand, scope, set);
    }
  }

  private void subscript(Expression subscript, LocalScope scope, @Nullable DeclaredName set) {
    if (subscript instanceof Reference reference) {
      reference(reference, scope, set);
    } else {
      formula(subscript, scope);
    }
  }

  private void reference(Reference reference, LocalScope scope, @Nullable DeclaredName set) {
    if (reference.getName() == null) {
      return;
    }
    DeclaredName entry = lookUp(reference, scope, set);
    List<Expression> subscripts = reference.getSubscripts();
    if (entry != null && !hasItsSubscripts(reference, entry, scope)) {
      entry.markUsed();
      return;
    }
    for (int i = 0; i < subscripts.size(); i++) {
      subscript(
          subscripts.get(i),
          scope,
          entry == null
              ? null
              : names
                  .space(Space.SET)
                  .get(
                      entry
                          .indices()
                          .get(entry.indices().size() - subscripts.size() + i)
                          .getSet()));
    }
    if (entry == null) {
      return;
    }
    entry.markUsed();
    DeclaredName user = scope.user();
    if (user != null
        && user.is(Kind.FUNCTION)
        && !entry.is(Kind.ARGUMENT, Kind.INDEX, Kind.MEMBER, Kind.PARAMETER, Kind.BUILT_IN)) {
      report.error(
          "impure-function",
          "A function cannot use " + entry.title() + ". Pass it as an argument.",
          reference);
      return;
    }
    if (user != null) {
      user.needs().add(entry);
    }
    names.link(reference, entry);
  }

  private boolean hasItsSubscripts(Reference reference, DeclaredName entry, LocalScope scope) {
    int wanted = entry.indices().size();
    // Within its consumer, a stage need not repeat the consumer's subscripts.
    if (wanted == reference.getSubscripts().size()
        || (entry.node() instanceof StageDecl stage
            && stage.getIndices().size() == reference.getSubscripts().size()
            && Objects.equals(entry.owner(), consumerAround(reference)))) {
      return true;
    }
    String name = Language.written(entry.name());
    if (wanted == 0) {
      report.error(
          "wrong-subscripts",
          "'"
              + entry.name()
              + "' has no index. If a unit is meant, it follows a number: "
              + name
              + " * 1 [unit].",
          reference);
      return false;
    }
    List<String> indices =
        entry.indices().stream().map(index -> String.valueOf(index.getName())).toList();
    String element = name + "[" + String.join(", ", indices) + "]";
    String text =
        "'"
            + entry.name()
            + "' has a value for each of "
            + String.join(" and ", entry.arguments())
            + ". Say which, as in "
            + element
            + ", or add them up with sum.";
    if (scope.locals().containsAll(indices)) {
      report.mendable("wrong-subscripts", text, SourceText.place(reference), element);
    } else {
      report.error("wrong-subscripts", text, reference);
    }
    return false;
  }

  private @Nullable DeclaredName lookUp(
      Reference reference, LocalScope scope, @Nullable DeclaredName set) {
    String name = reference.getName();
    DeclaredName entry = scope.find(name);
    if (entry == null && set != null) {
      entry = set.parts().get(name);
    }
    if (entry == null) {
      entry = lookup.value(name, scope);
    }
    DeclaredName around = entry == null ? consumerAround(reference) : null;
    if (around != null) {
      entry = around.parts().get(name);
    }
    if (entry == null && names.members(name).size() == 1) {
      entry = names.members(name).getFirst();
    }
    Place place = SourceText.name(reference, 0, name);
    names.mention(place, entry);
    if (entry == null) {
      lookup.unknown(reference, place, scope, set);
      return null;
    }
    String member = reference.getMember();
    if (member == null) {
      return entry;
    }
    DeclaredName level = entry.parts().get(member);
    Place own = SourceText.name(reference, 2, member);
    names.mention(own, level);
    if (level == null) {
      report.unknown(
          "unknown-name",
          "'"
              + name
              + "' has no "
              + (entry.is(Kind.CONSUMER) ? "stage" : "level")
              + " '"
              + member
              + "'.",
          member,
          own,
          entry.parts().keySet());
    }
    return level;
  }

  private void call(Call call, LocalScope outer) {
    LocalScope scope = bind(call.getIndices(), outer);
    call.getArguments().forEach(argument -> formula(argument, scope));
    String name = call.getName();
    if (name == null) {
      return;
    }
    // A model's own function named 'mean' or 'min' has no use for a set.
    DeclaredName function =
        !call.getIndices().isEmpty() && ArityCheck.OVER_SETS.contains(name)
            ? names.library().function(name)
            : lookup.function(name, scope);
    Place place = SourceText.name(call, 0, name);
    if (function == null) {
      lookup.unknownFunction(call, place, scope);
      return;
    }
    names.mention(place, function);
    if (function.origin() == Origin.LIBRARY
        && function.node() instanceof FunctionDecl node
        && libraryBodies.add(function)) {
      body(function, node);
      CircularDefinitions.find(List.of(function), report);
    }
    if (scope.user() != null) {
      scope.user().needs().add(function);
    }
    if (ArityCheck.check(call, function, report)) {
      names.link(call, function);
    }
  }
}
