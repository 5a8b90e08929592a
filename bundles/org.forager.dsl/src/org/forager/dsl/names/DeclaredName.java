package org.forager.dsl.names;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.Place;
import org.forager.core.expr.ModelFunction;
import org.forager.dsl.Definition;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Definition.Origin;
import org.forager.dsl.crm.IndexDecl;
import org.forager.dsl.crm.Indexed;
import org.forager.dsl.crm.SetDecl;
import org.forager.dsl.crm.StageDecl;
import org.jspecify.annotations.Nullable;

/** A declared name while a model is being read. Compared by identity. */
public final class DeclaredName {
  private final String name;
  private final Kind kind;
  private final Origin origin;
  private final Place place;
  private final @Nullable EObject node;
  private final Map<String, DeclaredName> parts = new LinkedHashMap<>();
  private final Set<DeclaredName> needs = new LinkedHashSet<>();
  private String documentation = "";
  private String unit = "";
  private List<String> arguments = List.of();
  private @Nullable DeclaredName owner;
  private @Nullable ModelFunction external;
  private boolean used;
  private boolean circular;

  DeclaredName(String name, Kind kind, Origin origin, Place place, @Nullable EObject node) {
    this.name = name;
    this.kind = kind;
    this.origin = origin;
    this.place = place;
    this.node = node;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public boolean is(Kind... kinds) {
    for (Kind candidate : kinds) {
      if (kind == candidate) {
        return true;
      }
    }
    return false;
  }

  public Origin origin() {
    return origin;
  }

  /** That of the name in its declaration. */
  public Place place() {
    return place;
  }

  /** Its declaration; what is built in has none. */
  public @Nullable EObject node() {
    return node;
  }

  /** The resource of a level, the consumer of a stage, or the set of a member or an index. */
  public @Nullable DeclaredName owner() {
    return owner;
  }

  /**
   * The levels of a resource, the stages of a consumer or the members of a named set, by their
   * short names.
   */
  public Map<String, DeclaredName> parts() {
    return parts;
  }

  public List<IndexDecl> indices() {
    if (kind == Kind.LEVEL && owner != null) {
      return owner.indices();
    }
    if (node instanceof StageDecl stage && owner != null) {
      return Stream.concat(owner.indices().stream(), stage.getIndices().stream()).toList();
    }
    return node instanceof Indexed indexed ? indexed.getIndices() : List.of();
  }

  /** Whether it is a consumer in stages, whose name stands for their total. */
  public boolean hasStages() {
    return kind == Kind.CONSUMER && !parts.isEmpty();
  }

  /** Whether it is a set of places. */
  public boolean isSpace() {
    return node instanceof SetDecl set && set.isSpace();
  }

  public List<String> arguments() {
    return arguments;
  }

  public String documentation() {
    return documentation;
  }

  /** The code of a function that a plug-in wrote in Java. */
  public @Nullable ModelFunction external() {
    return external;
  }

  public boolean isUsed() {
    return used;
  }

  /** Whether its formula depends on itself. */
  public boolean isCircular() {
    return circular;
  }

  public void setUnit(String inferred) {
    unit = inferred;
  }

  /** Its role and name, as a message begins with them: "the pool 'R'". */
  public String title() {
    return "the " + kind.noun() + " '" + name + "'";
  }

  public Definition definition() {
    return new Definition(
        name,
        kind,
        origin,
        origin == Origin.LIBRARY ? Place.NOWHERE : place,
        documentation,
        unit,
        arguments);
  }

  /** The names that its defining formula uses. */
  Set<DeclaredName> needs() {
    return needs;
  }

  DeclaredName described(String text, List<String> names) {
    documentation = text;
    arguments = names;
    return this;
  }

  void setOwner(@Nullable DeclaredName whole) {
    owner = whole;
  }

  void setExternal(ModelFunction function) {
    external = function;
  }

  public void markUsed() {
    used = true;
  }

  void markCircular() {
    circular = true;
  }
}
