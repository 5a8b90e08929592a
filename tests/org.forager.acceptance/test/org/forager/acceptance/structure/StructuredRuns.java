package org.forager.acceptance.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.forager.core.Message;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.dsl.ModelReader;
import org.forager.library.Forager;

/** What the tests of stages and space share. */
final class StructuredRuns {
  private StructuredRuns() {}

  static Model model(String text) {
    return Forager.parse("model Test\n" + text);
  }

  static Model example(String path) {
    return Forager.load(Path.of(System.getProperty("forager.root"), "dsl-examples", path + ".crm"));
  }

  /** The values of some columns at one time. */
  static double[] at(Model model, double time, String... columns) {
    double[] values = new double[columns.length];
    model
        .simulate(
            Run.at(new double[] {time}, List.of(columns)),
            (t, row) -> System.arraycopy(row, 0, values, 0, row.length))
        .orThrow();
    return values;
  }

  static double one(Model model, double time, String column) {
    return at(model, time, column)[0];
  }

  /** The values of all elements of a name. */
  static double[] cells(Model model, double time, String name) {
    return at(
        model,
        time,
        model.columns().stream()
            .filter(column -> column.startsWith(name + "["))
            .toArray(String[]::new));
  }

  /** The leading eigenvalue at a state, or in discrete time the leading multiplier. */
  static Eigenvalue leading(Model model, double... state) {
    return model
        .rates()
        .spectrum(0, state.length == 0 ? new double[model.coordinates().size()] : state)
        .getFirst();
  }

  /** The first message about a text, which must have this code. */
  static Message message(String code, String text) {
    List<Message> all = ModelReader.read("model Test\n" + text, Path.of("test.crm")).messages();
    assertEquals(code, all.isEmpty() ? "no message" : all.getFirst().code(), all.toString());
    return all.getFirst();
  }

  /** Checks that the first fix of a message leaves a text with none. */
  static void assertFixed(String code, String text) {
    Message.Fix fix = message(code, text).fixes().getFirst();
    String mended =
        new StringBuilder("model Test\n" + text)
            .replace(
                fix.place().offset(),
                fix.place().offset() + fix.place().length(),
                fix.replacement())
            .toString();
    assertEquals(List.of(), ModelReader.read(mended, Path.of("test.crm")).messages(), mended);
  }

  static void assertClose(double expected, double actual, double relative) {
    assertEquals(expected, actual, relative * Math.abs(expected));
  }
}
