package org.forager.acceptance.exchange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.WholeFile;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SbmlImportTest {
  private static final String TIME =
      "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'/>";

  @TempDir Path folder;

  private static String op(String operator, Object... arguments) {
    return Arrays.stream(arguments)
        .map(SbmlImportTest::term)
        .collect(
            Collectors.joining(
                "",
                "<apply>" + (operator.startsWith("<") ? operator : "<" + operator + "/>"),
                "</apply>"));
  }

  private static String term(Object term) {
    String text = term.toString();
    return term instanceof Number
        ? "<cn>" + text + "</cn>"
        : text.startsWith("<") ? text : "<ci>" + text + "</ci>";
  }

  private static String math(Object formula) {
    return "<math xmlns='http://www.w3.org/1998/Math/MathML'>" + term(formula) + "</math>";
  }

  private static String list(String plural, String... items) {
    return "\n<listOf" + plural + ">" + String.join("", items) + "</listOf" + plural + ">";
  }

  private static String parameter(String id, double value) {
    return "<parameter id='" + id + "' value='" + value + "' constant='false'/>";
  }

  private static String about(String element, String variable, Object formula) {
    return "<" + element + " variable='" + variable + "'>" + math(formula) + "</" + element + ">";
  }

  private static String event(
      String trigger, boolean initialValue, String more, String... assignments) {
    return "<event useValuesFromTriggerTime='true'><trigger persistent='true' initialValue='"
        + initialValue
        + "'>"
        + math(trigger)
        + "</trigger>"
        + more
        + list("EventAssignments", assignments)
        + "</event>";
  }

  private static String document(String attributes, String body) {
    return "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2' "
        + attributes
        + "><model>"
        + body
        + "</model></sbml>";
  }

  private Model load(String text) {
    Path file = folder.resolve("model.xml");
    WholeFile.write(file, text);
    return Forager.load(file);
  }

  private double[] at(double time, String body, String... columns) {
    return Courses.of(load(document("", body)), new double[] {time}, List.of(columns)).getFirst();
  }

  private void refused(String text, String words) {
    Message message = assertThrows(ForagerException.class, () -> load(text)).messages().getFirst();
    assertTrue(
        message.text().contains(words)
            && message.code().startsWith("sbml-")
            && message.place().line() > 0,
        message.toString());
  }

  @Test
  void mathMlMeansWhatItsDefinitionsSay() {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put(op("factorial", op("plus", TIME, 9)), 3_628_800.0);
    values.put(op("factorial", 0), 1.0);
    values.put(op("minus", op("factorial", 18), 6402373705728000L), 0.0);
    values.put("<apply>" + op("minus", 3) + "</apply>", -3.0);
    values.put(op("quotient", -7, 2), -3.0);
    values.put(op("rem", -7, 2), -1.0);
    values.put(op("root", "<degree><cn>3</cn></degree>", -8), -2.0);
    values.put(op("log", "<logbase><cn>2</cn></logbase>", 32), 5.0);
    values.put(op("arcsinh", -Math.sinh(20)), -20.0);
    values.put(op("arcsech", 1 / Math.cosh(2)), 2.0);
    values.put(op("arccoth", op("coth", 0.5)), 0.5);
    values.put(op("xor", "<true/>", 2, op("lt", 1, 2, 3)), 1.0);
    values.put(op("minus", 1, op("minus", 2, op("minus", 3))), -4.0);
    values.put(op("divide", 8, op("divide", 4, op("times", 2, 2))), 8.0);
    values.put(op("power", op("power", -2, 2), -1), 0.25);
    values.put(op("plus", op("times"), op("gt", 3, 2, 2), op("not", 0), op("implies", 0, 0)), 3.0);
    values.put(
        "<semantics><cn type='integer' base='16'>10</cn><annotation>x</annotation></semantics>",
        16.0);
    values.put("<cn type='rational'>3000000000<sep/>4</cn>", 7.5e8);
    values.put(
        IntStream.range(0, 300)
            .mapToObj(i -> "<piece>" + term(i) + op("lt", op("times", 250, TIME), i) + "</piece>")
            .collect(Collectors.joining("", "<piecewise>", "</piecewise>")),
        251.0);
    values.put("<apply><plus/><cn>1</cn>".repeat(300) + TIME + "</apply>".repeat(300), 301.0);
    values.forEach(
        (formula, value) ->
            assertEquals(
                value,
                at(
                    1,
                    list("Parameters", parameter("x", 0))
                        + list("Rules", about("assignmentRule", "x", formula)),
                    "x")[0],
                1e-9,
                formula));
  }

  @Test
  void aGrowingCompartmentDilutesItsSpecies() {
    String body =
        list("Compartments", "<compartment id='lake' size='2' constant='false'/>")
            + list(
                "Species",
                "<species id='S' compartment='lake' initialConcentration='3' hasOnlySubstanceUnits='false' boundaryCondition='false' constant='false'/>")
            + list("Rules", about("rateRule", "lake", 1))
            + list(
                "Reactions",
                "<reaction id='loss'>"
                    + list("Reactants", "<speciesReference species='S' stoichiometry='2'/>")
                    + "<kineticLaw>"
                    + math("S")
                    + "</kineticLaw></reaction>");
    // The amount A follows A' = -2A / (2 + t), so A = 24 / (2 + t)^2.
    assertArrayEquals(
        new double[] {1.5, 0.375, 0.375}, at(2, body, "amount_S", "concentration_S", "S"), 1e-7);
  }

  @Test
  void simultaneousEventsReadBeforeAnyWritesAndMaySetOffOthers() {
    String late = op("geq", TIME, 1);
    String body =
        list(
                "Parameters",
                parameter("a", 1),
                parameter("b", 2),
                parameter("c", 0),
                parameter("d", 0))
            + list(
                "Events",
                event(late, true, "", about("eventAssignment", "a", "b")),
                event(late, true, "", about("eventAssignment", "b", "a")),
                event("<true/>", false, "", about("eventAssignment", "c", op("plus", "c", 1))),
                event(
                    op("gt", "c", 0), true, "", about("eventAssignment", "d", op("plus", "d", 5))));
    assertArrayEquals(new double[] {1, 2, 1, 5}, at(0, body, "a", "b", "c", "d"));
    assertArrayEquals(new double[] {2, 1, 1, 5}, at(2, body, "a", "b", "c", "d"));
  }

  @Test
  void idsThatAreWordsOfTheLanguageStayNames() {
    String body =
        list(
                "FunctionDefinitions",
                "<functionDefinition id='exp'>"
                    + math(
                        "<lambda><bvar><ci>t</ci></bvar><bvar><ci>in</ci></bvar>"
                            + op("times", "t", "in")
                            + "</lambda>")
                    + "</functionDefinition>")
            + list(
                "Parameters",
                parameter("t", 2),
                parameter("pi", 3),
                parameter("level", 5),
                "<parameter id='next' name='*/ let x = 1&#10;' value='0' constant='false'/>")
            + list(
                "Rules",
                about(
                    "rateRule",
                    "next",
                    op(
                        "plus",
                        op("<ci>exp</ci>", "t", "level"),
                        "pi",
                        "<pi/>",
                        op("exp", 0),
                        TIME)));
    assertEquals(14.5 + Math.PI, at(1, body, "next")[0], 1e-7);
  }

  @Test
  void whatIsNotSupportedIsRefusedByName() {
    String x = list("Parameters", parameter("x", 1));
    refused(document("", list("Reactions", "<reaction id='r' fast='true'/>")), "fast reaction 'r'");
    refused(document("", list("Reactions", "<reaction id='r'/>")), "no kinetic law");
    for (String name : List.of("comp", "fbc")) {
      refused(
          document(
              "xmlns:c='http://www.sbml.org/sbml/level3/version1/"
                  + name
                  + "/version1' c:required='false'",
              x + "<c:listOfParts><c:part/></c:listOfParts>"),
          "package '" + name + "'");
    }
    refused(document("", x + list("Rules", about("rateRule", "x", op("gcd", 4, 6)))), "<gcd>");
    refused("<sbml level='1' version='2'/>", "Level 1");
  }

  @Test
  void mistakesAreNamedWithTheirLine() {
    refused(
        document("", list("Parameters", "<parameter id='x' value='1,5'/>")),
        "'1,5' is not a number");
    refused(
        document("", list("Parameters", "<parameter id='x' valeu='1'/>")), "Did you mean 'value'");
    refused(document("", list("Parameters", "<parameter id='x y' value='1'/>")), "no SBML id");
    refused(
        document(
            "",
            list("Parameters", parameter("x", 1), "<parameter id='k'/>")
                + list("Rules", about("rateRule", "x", "k"))),
        "'k' has no value");
    refused(
        document(
            "",
            list("Parameters", parameter("x", 1))
                + list(
                    "InitialAssignments",
                    "<initialAssignment symbol='x'>" + math("x") + "</initialAssignment>")),
        "circular");
    refused(document("", "<listOfParameters>"), "not well-formed");
  }

  @Test
  void noEntityIsFetched() {
    Path other = folder.resolve("other.txt");
    WholeFile.write(other, parameter("x", 1));
    refused(
        "<!DOCTYPE sbml [<!ENTITY e SYSTEM '"
            + other.toUri()
            + "'>]>"
            + document("", list("Parameters", "&e;")),
        "DOCTYPE");
  }

  @Test
  void aDoctypeInsideAnElementIsRefused() {
    refused(document("", list("Parameters", "<!DOCTYPE sbml>")), "not well-formed");
  }

  @Test
  void algebraicRulesAreSolvedTogetherOrByASearch() {
    String body =
        list("Parameters", parameter("a", 0), parameter("b", 0), parameter("c", 1))
            + list(
                "Rules",
                Stream.of(
                        op("minus", op("plus", "a", "b"), TIME),
                        op("minus", op("times", 2, "a"), "b"),
                        op("minus", op("power", "c", 3), op("times", 4, "b")))
                    .map(formula -> "<algebraicRule>" + math(formula) + "</algebraicRule>")
                    .toArray(String[]::new));
    assertArrayEquals(new double[] {1, 2, 2}, at(3, body, "a", "b", "c"), 1e-9);
  }

  @Test
  void eventsThatReadLateActOneAtATime() {
    String events =
        event(op("geq", TIME, 1), true, "", about("eventAssignment", "y", op("plus", "y", 1)))
            + event(
                op("geq", TIME, "one"),
                true,
                "",
                about("eventAssignment", "y", op("plus", "y", 10)));
    assertEquals(
        11,
        at(
            2,
            list("Parameters", parameter("y", 0), parameter("one", 1))
                + list("Events", events.replace("Time='true'", "Time='false'")),
            "y")[0]);
  }

  @Test
  void aDelayedEventKeepsTheValuesOfEachTriggering() {
    // It is triggered at 0.5, 1.5 and 2.5, and five triggerings wait at once.
    String event =
        event(
            op("gt", op("minus", TIME, op("floor", TIME)), 0.5),
            true,
            "<delay>" + math(5) + "</delay>",
            about("eventAssignment", "y", TIME));
    assertEquals(
        2.5, at(8, list("Parameters", parameter("y", 0)) + list("Events", event), "y")[0], 1e-9);
  }

  @Test
  void equalPrioritiesAreDecidedByLot() {
    String[] events =
        Stream.of("a", "b")
            .map(
                name ->
                    event(
                            op("geq", op("minus", TIME, "last"), 1),
                            true,
                            "<priority>" + math(1) + "</priority>",
                            about("eventAssignment", "last", TIME),
                            about("eventAssignment", name, op("plus", name, 1)))
                        .replace("persistent='true'", "persistent='false'"))
            .toArray(String[]::new);
    double[] wins =
        at(
            400.5,
            list("Parameters", parameter("a", 0), parameter("b", 0), parameter("last", 0))
                + list("Events", events),
            "a",
            "b");
    assertEquals(400, wins[0] + wins[1]);
    assertEquals(200, wins[0], 40, "four standard deviations");
  }

  @Test
  void packagesThatAreOptionalOrUnusedArePassedOver() {
    String x = list("Parameters", parameter("x", 1));
    String declared =
        "xmlns:c='http://www.sbml.org/sbml/level3/version1/%s/version1' c:required='%s'";
    assertEquals(1, load(document(declared.formatted("comp", true), x)).value("x"));
    assertEquals(
        1,
        load(document(
                declared.formatted("groups", false),
                x + "<c:listOfGroups><c:group/></c:listOfGroups>"))
            .value("x"));
  }

  @Test
  void anExportGivesTheOrderOfEventsThatSetTheSameValue() {
    String text =
        Extensions.EXPORTERS
            .get("sbml")
            .write(
                Forager.parse(
                    "model M state x starts 0 x' = 0 event a at 5 { x = 1 } event b at 5 { x = 2 }"));
    assertTrue(text.matches("(?s).*<priority>.*?<cn>2</cn>.*<priority>.*?<cn>1</cn>.*"), text);
    assertEquals(2, Courses.of(load(text), new double[] {6}, List.of("x")).getFirst()[0]);
  }
}
