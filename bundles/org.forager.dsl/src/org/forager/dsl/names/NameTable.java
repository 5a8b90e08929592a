package org.forager.dsl.names;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.Place;
import org.forager.core.system.Scenario;
import org.forager.dsl.Definition;
import org.forager.dsl.Definition.Kind;
import org.forager.dsl.Definition.Origin;
import org.forager.dsl.Occurrence;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.ConsumerDecl;
import org.forager.dsl.crm.EventDecl;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.FunctionDecl;
import org.forager.dsl.crm.Indexed;
import org.forager.dsl.crm.LetDecl;
import org.forager.dsl.crm.LevelLine;
import org.forager.dsl.crm.Line;
import org.forager.dsl.crm.ListLiteral;
import org.forager.dsl.crm.ModelFile;
import org.forager.dsl.crm.Named;
import org.forager.dsl.crm.ParameterDecl;
import org.forager.dsl.crm.Reference;
import org.forager.dsl.crm.ResourceDecl;
import org.forager.dsl.crm.ScenarioDecl;
import org.forager.dsl.crm.SetDecl;
import org.forager.dsl.crm.StageDecl;
import org.forager.dsl.crm.StateDecl;
import org.forager.dsl.crm.Statement;
import org.forager.dsl.crm.UnitDecl;
import org.forager.dsl.crm.UnitsDecl;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.syntax.ParsedFile;
import org.forager.dsl.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** The names of a model, what each piece of syntax stands for, and where each name occurs. */
public final class NameTable {
  /** Names in different spaces never clash. */
  public enum Space {
    VALUE,
    FUNCTION,
    SET,
    UNIT,
    EVENT,
    SCENARIO,
    ANALYSIS
  }

  private record Mention(Place place, boolean declares, @Nullable DeclaredName entry) {}

  private final String file;
  private final MessageList report;
  private final FunctionLibrary library = new FunctionLibrary();
  private final Map<Space, Map<String, DeclaredName>> spaces = new EnumMap<>(Space.class);
  private final Map<String, List<DeclaredName>> members = new HashMap<>();
  private final List<DeclaredName> declared = new ArrayList<>();
  private final IdentityHashMap<EObject, DeclaredName> links = new IdentityHashMap<>();
  private final List<Mention> mentions = new ArrayList<>();

  /** Declares the names of a file and of what it imports. */
  public NameTable(String file, ParsedFile own, List<Statement> imported, MessageList report) {
    this.file = file;
    this.report = report;
    for (Space space : Space.values()) {
      spaces.put(space, new LinkedHashMap<>());
    }
    ModelFile header = own.header();
    if (header != null && header.getName() != null) {
      entry(header, header.getName(), 1, Kind.MODEL, Origin.MODEL)
          .described(SourceText.documentation(header), List.of());
    }
    own.statements().forEach(statement -> declare(statement, Origin.MODEL));
    int ownCount = declared.size();
    imported.forEach(statement -> declare(statement, Origin.IMPORT));
    Collections.rotate(declared, -ownCount);
  }

  /** The top-level declarations: imported ones, then the model's own in the order of the text. */
  public List<DeclaredName> declared() {
    return declared;
  }

  public Map<String, DeclaredName> space(Space space) {
    return Objects.requireNonNull(spaces.get(space));
  }

  /** What a declaration declares, or what a reference or a call stands for; null if unknown. */
  public @Nullable DeclaredName of(@Nullable EObject element) {
    return links.get(element);
  }

  /** Notes that a name stands at a place, for editors. */
  public void mention(Place place, @Nullable DeclaredName entry) {
    mentions.add(new Mention(place, false, entry));
  }

  /** The entry of a unit that Forager knows by itself. */
  public DeclaredName knownUnit(String name) {
    return library.unit(name);
  }

  public List<Occurrence> occurrences() {
    IdentityHashMap<DeclaredName, Definition> definitions = new IdentityHashMap<>();
    Map<Integer, Occurrence> byOffset = new TreeMap<>();
    for (Mention mention : mentions) {
      DeclaredName entry = mention.entry();
      if (mention.place().file().equals(file)) {
        byOffset.putIfAbsent(
            mention.place().offset(),
            new Occurrence(
                mention.place(),
                mention.declares(),
                entry == null
                    ? null
                    : definitions.computeIfAbsent(entry, DeclaredName::definition)));
      }
    }
    return List.copyOf(byOffset.values());
  }

  public List<Definition> definitions() {
    List<Definition> all = new ArrayList<>();
    for (DeclaredName entry : declared) {
      all.add(entry.definition());
      entry.parts().values().forEach(part -> all.add(part.definition()));
    }
    for (DeclaredName entry : library.all()) {
      if (!space(spaceOf(entry.kind())).containsKey(entry.name())) {
        all.add(entry.definition());
      }
    }
    return List.copyOf(all);
  }

  FunctionLibrary library() {
    return library;
  }

  /** The members of that name, in whichever sets. */
  List<DeclaredName> members(String name) {
    return members.getOrDefault(name, List.of());
  }

  void link(EObject element, DeclaredName entry) {
    links.put(element, entry);
  }

  /** Makes the entry of a name that {@code node} declares after {@code skip} other tokens. */
  DeclaredName entry(EObject node, String name, int skip, Kind kind, Origin origin) {
    String written =
        node instanceof LevelLine level
            ? level.getName()
            : node instanceof StageDecl stage ? stage.getName() : name;
    DeclaredName entry =
        new DeclaredName(name, kind, origin, SourceText.name(node, skip, written), node);
    links.put(node, entry);
    mentions.add(new Mention(entry.place(), true, entry));
    return entry;
  }

  void duplicate(DeclaredName again, DeclaredName first) {
    Place place = first.place();
    String where =
        place.file().equals(again.place().file()) ? "on line " + place.line() : "at " + place;
    report.error(
        "duplicate",
        "'"
            + again.name()
            + "' is already declared "
            + where
            + ", as "
            + article(first.kind())
            + ". Rename or remove one of them.",
        again.place());
  }

  /** A role with its article: "an event". */
  public static String article(Kind kind) {
    return ("aeio".indexOf(kind.noun().charAt(0)) >= 0 ? "an " : "a ") + kind.noun();
  }

  private void declare(Statement statement, Origin origin) {
    if (statement instanceof UnitsDecl units) {
      for (UnitDecl unit : units.getUnits()) {
        if (unit.getName() != null) {
          register(
              entry(unit, unit.getName(), 0, Kind.UNIT, origin)
                  .described(SourceText.documentation(units), List.of()));
        }
      }
    } else if (statement instanceof Named named && named.getName() != null) {
      int skip = named instanceof ResourceDecl resource && resource.isFast() ? 2 : 1;
      DeclaredName entry = entry(named, named.getName(), skip, kindOf(named), origin);
      List<String> arguments = new ArrayList<>();
      switch (named) {
        case FunctionDecl function ->
            function
                .getArguments()
                .forEach(argument -> arguments.add(String.valueOf(argument.getName())));
        case Indexed indexed ->
            indexed.getIndices().forEach(index -> arguments.add(String.valueOf(index.getSet())));
        case SetDecl set -> arguments.addAll(declareMembers(entry, set));
        default -> {}
      }
      if (named instanceof ResourceDecl resource) {
        declareLevels(entry, resource);
      } else if (named instanceof ConsumerDecl consumer) {
        declareStages(entry, consumer);
      }
      register(entry.described(SourceText.documentation(named), arguments));
    }
  }

  private Set<String> declareMembers(DeclaredName set, SetDecl node) {
    if (node.getLast() == null && node.getValue() instanceof ListLiteral list) {
      for (Expression item : list.getItems()) {
        if (item instanceof Reference member
            && member.getName() != null
            && member.getMember() == null
            && member.getSubscripts().isEmpty()) {
          DeclaredName entry = entry(member, member.getName(), 0, Kind.MEMBER, set.origin());
          if (addPart(set, member.getName(), entry)) {
            members.computeIfAbsent(member.getName(), key -> new ArrayList<>()).add(entry);
          }
        } else {
          report.error(
              "bad-set",
              "A set in square brackets lists names. For numbers, write a range such as 1 .. 3.",
              item);
        }
      }
    }
    if (node.getLast() == null && node.getValue() instanceof Call call) {
      for (String label : FileLabels.of(call, this, report)) {
        DeclaredName entry =
            new DeclaredName(label, Kind.MEMBER, set.origin(), SourceText.place(call), call);
        addPart(set, label, entry);
        members.computeIfAbsent(label, key -> new ArrayList<>()).add(entry);
      }
    }
    return set.parts().keySet();
  }

  private void declareLevels(DeclaredName resource, ResourceDecl node) {
    for (Line line : node.getLines()) {
      if (line instanceof LevelLine level && level.getName() != null) {
        DeclaredName entry =
            entry(level, resource.name() + "." + level.getName(), 1, Kind.LEVEL, resource.origin());
        addPart(
            resource,
            level.getName(),
            entry.described(
                SourceText.documentation(level),
                resource.indices().stream().map(index -> String.valueOf(index.getSet())).toList()));
      }
    }
  }

  private void declareStages(DeclaredName consumer, ConsumerDecl node) {
    for (StageDecl stage : node.getStages()) {
      if (stage.getName() != null) {
        DeclaredName entry =
            entry(stage, consumer.name() + "." + stage.getName(), 1, Kind.STAGE, consumer.origin());
        addPart(consumer, stage.getName(), entry);
        entry.described(
            SourceText.documentation(stage),
            entry.indices().stream().map(index -> String.valueOf(index.getSet())).toList());
      }
    }
  }

  private boolean addPart(DeclaredName whole, String name, DeclaredName part) {
    part.setOwner(whole);
    DeclaredName first = whole.parts().putIfAbsent(name, part);
    if (first != null) {
      duplicate(part, first);
    }
    return first == null;
  }

  private void register(DeclaredName entry) {
    Space space = spaceOf(entry.kind());
    if (space == Space.VALUE && entry.name().equals("t")) {
      report.error(
          "reserved-word", "'t' is reserved: it is the time. Choose another name.", entry.place());
    } else if (space == Space.VALUE && entry.name().contains(".")) {
      report.error(
          "bad-name",
          "A name cannot hold a '.', which marks the levels of a resource.",
          entry.place());
    } else if (space == Space.SCENARIO && entry.name().equals(Scenario.BASE)) {
      report.error(
          "duplicate",
          "'base' is already the scenario of the model as it is written. Choose another name.",
          entry.place());
    }
    DeclaredName first = space(space).putIfAbsent(entry.name(), entry);
    if (first == null) {
      declared.add(entry);
    } else if (isBaseUnit(first)
        && isBaseUnit(entry)
        && !first.place().file().equals(entry.place().file())) {
      links.put(Objects.requireNonNull(entry.node()), first);
    } else if (first.origin() == entry.origin()) {
      duplicate(entry, first);
    } else {
      report.warning(
          "hides-import",
          "This '"
              + first.name()
              + "' takes the place of the one at "
              + entry.place()
              + ", in the imported formulas too.",
          first.place());
    }
  }

  private static boolean isBaseUnit(DeclaredName entry) {
    return entry.node() instanceof UnitDecl unit && unit.getValue() == null;
  }

  private static Space spaceOf(Kind kind) {
    return switch (kind) {
      case FUNCTION -> Space.FUNCTION;
      case SET -> Space.SET;
      case UNIT -> Space.UNIT;
      case EVENT -> Space.EVENT;
      case SCENARIO -> Space.SCENARIO;
      case ANALYSIS -> Space.ANALYSIS;
      default -> Space.VALUE;
    };
  }

  private static Kind kindOf(Named named) {
    return switch (named) {
      case ParameterDecl parameter -> Kind.PARAMETER;
      case LetDecl let -> Kind.LET;
      case StateDecl state -> Kind.STATE;
      case ConsumerDecl consumer -> Kind.CONSUMER;
      case FunctionDecl function -> Kind.FUNCTION;
      case SetDecl set -> Kind.SET;
      case EventDecl event -> Kind.EVENT;
      case ScenarioDecl scenario -> Kind.SCENARIO;
      case ResourceDecl resource when resource.isPatches() -> Kind.PATCHES;
      case ResourceDecl resource ->
          resource.getLines().stream().anyMatch(LevelLine.class::isInstance)
              ? Kind.LEVELS
              : Kind.POOL;
      default -> Kind.ANALYSIS;
    };
  }
}
