package org.forager.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Equations;
import org.forager.core.system.Flow;

/** Reads tiny models, which are given without their first line. */
final class Texts {
  private Texts() {}

  static Reading read(String body) {
    return ModelReader.read("model M\n" + body, Path.of("m.crm"));
  }

  static EquationSystem system(String body) {
    return read(body).orThrow();
  }

  /** The messages, apart from those about parameters that a tiny model does not use. */
  static List<Message> messages(Reading reading) {
    return reading.messages().stream()
        .filter(message -> !message.code().equals("unused-parameter"))
        .toList();
  }

  static List<String> codes(String body) {
    return messages(read(body)).stream().map(Message::code).toList();
  }

  /** The value of the parameter y. */
  static double y(String body) {
    return new Constants(system(body)).value(new Expr.Ref("y"));
  }

  /** Asserts that the only message has this code, and marks the text between « and ». */
  static Message assertMessage(String code, String marked) {
    Reading reading = read(marked.replaceAll("[«»]", ""));
    List<Message> messages = messages(reading);
    assertEquals(List.of(code), messages.stream().map(Message::code).toList(), marked + messages);
    Place place = messages.getFirst().place();
    String shown =
        new StringBuilder(reading.text())
            .insert(place.offset() + place.length(), '»')
            .insert(place.offset(), '«')
            .toString();
    assertEquals("model M\n" + marked, shown, messages.toString());
    return messages.getFirst();
  }

  /**
   * Each variable's rate of change at the start, at time 0, from the flows of a model without sets.
   */
  static Map<String, Double> startingRates(EquationSystem system) {
    Equations equations = system.equations();
    List<Declaration> values = new ArrayList<>(system.all(Declaration.Parameter.class));
    equations
        .variables()
        .forEach(
            variable ->
                values.add(new Declaration.Parameter(variable.symbol(), variable.start(), null)));
    equations
        .formulas()
        .forEach(let -> values.add(new Declaration.Parameter(let.symbol(), let.value(), null)));
    Constants constants = new Constants(system.withDeclarations(values));
    Map<String, Double> rates = new TreeMap<>();
    for (Flow flow : equations.flows()) {
      double rate = constants.value(flow.rate());
      if (flow.from() != null) {
        rates.merge(flow.from().name(), -rate, Double::sum);
      }
      if (flow.to() != null) {
        rates.merge(flow.to().name(), rate, Double::sum);
      }
    }
    return rates;
  }

  static double rate(String name, String body) {
    return startingRates(system(body).expanded()).get(name);
  }
}
