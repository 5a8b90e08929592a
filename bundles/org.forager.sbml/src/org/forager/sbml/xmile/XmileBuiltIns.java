package org.forager.sbml.xmile;

import static org.forager.sbml.reading.ImportedFormula.ONE;
import static org.forager.sbml.reading.ImportedFormula.ZERO;
import static org.forager.sbml.reading.ImportedFormula.minus;
import static org.forager.sbml.reading.ImportedFormula.of;
import static org.forager.sbml.reading.ImportedFormula.times;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * One call of a built-in function. Those with a memory, such as SMTH1, add stocks of their own.
 *
 * @param owner the quantity whose equation has the call
 */
record XmileBuiltIns(
    XmileDocument document,
    StocksAndFlows model,
    String owner,
    XmlElement where,
    String name,
    List<ImportedFormula> x) {
  private static final Map<String, String> SAME =
      Map.of("arccos", "acos", "arcsin", "asin", "arctan", "atan", "ln", "log", "int", "floor");
  private static final int HIGHEST_ORDER = 1000;

  /**
   * With fixed steps, a time within this share of a step counts as reached, whatever the rounding.
   */
  private static final double NEAR = 1e-6;

  ImportedFormula value() {
    return switch (name) {
      case "abs",
          "cos",
          "sin",
          "tan",
          "exp",
          "log10",
          "sqrt",
          "sinh",
          "cosh",
          "tanh",
          "arccos",
          "arcsin",
          "arctan",
          "ln",
          "int" ->
          takes(1, 1, () -> of(SAME.getOrDefault(name, name), x.getFirst()));
      case "min", "max" ->
          takes(
              1,
              Integer.MAX_VALUE,
              () -> x.size() == 1 ? x.getFirst() : new ImportedFormula.Apply(name, x));
      case "sum" -> takes(1, Integer.MAX_VALUE, () -> ImportedFormula.sum(x));
      case "prod" ->
          takes(
              1,
              Integer.MAX_VALUE,
              () -> x.size() == 1 ? x.getFirst() : new ImportedFormula.Apply("*", x));
      case "mean" ->
          takes(1, Integer.MAX_VALUE, () -> of("/", ImportedFormula.sum(x), number(x.size())));
      case "size" -> number(x.size());
      case "mod" -> takes(2, 2, () -> of("mod", x.get(0), x.get(1)));
      case "round" -> takes(1, 1, () -> of("floor", of("+", x.getFirst(), number(0.5))));
      case "sgn", "sign" ->
          takes(1, 1, () -> minus(of(">", x.getFirst(), ZERO), of("<", x.getFirst(), ZERO)));
      case "safediv", "zidz", "xidz" ->
          takes(2, 3, () -> safely(x.get(0), x.get(1), given(2, ZERO)));
      case "if then else" -> takes(3, 3, () -> new ImportedFormula.Apply("if", x));
      case "sinwave", "coswave" ->
          takes(
              2,
              2,
              () ->
                  times(
                      x.get(0),
                      of(
                          name.substring(0, 3),
                          of("/", times(number(2 * Math.PI), model.time), x.get(1)))));
      case "pi" -> takes(0, 0, () -> of("pi"));
      case "inf" -> takes(0, 0, () -> number(Double.POSITIVE_INFINITY));
      case "nan" -> takes(0, 0, () -> number(Double.NaN));
      case "time" -> takes(0, 0, () -> model.time);
      case "dt", "time step" -> takes(0, 0, () -> model.step);
      case "starttime", "initial time" -> takes(0, 0, () -> number(document.start));
      case "stoptime", "final time" -> takes(0, 0, () -> number(document.stop));
      case "init" -> takes(1, 1, () -> of("init", x.getFirst()));
      case "step" -> takes(2, 2, () -> of("if", of(">=", now(), x.get(1)), x.get(0), ZERO));
      case "ramp" ->
          takes(
              1,
              3,
              () ->
                  times(
                      x.get(0),
                      of(
                          "max",
                          ZERO,
                          minus(
                              x.size() == 3 ? of("min", model.time, x.get(2)) : model.time,
                              given(1, number(document.start))))));
      case "pulse" -> takes(2, 3, this::pulse);
      default -> withMemory();
    };
  }

  private ImportedFormula withMemory() {
    return switch (name) {
      case "delay" ->
          takes(2, 3, () -> delayed(model, x.get(0), x.get(1), x.size() == 3 ? x.get(2) : null));
      case "previous" -> takes(1, 2, this::previous);
      case "smth1", "smth3", "delay1", "delay3" ->
          takes(2, 3, () -> chain(name.endsWith("1") ? 1 : 3, given(2, x.getFirst())));
      case "smthn", "delayn" -> takes(3, 4, () -> chain(order(x.get(2)), given(3, x.getFirst())));
      case "trend" -> takes(2, 3, () -> trend(given(2, ZERO)));
      case "forcst" ->
          takes(3, 4, () -> times(x.get(0), of("+", ONE, times(trend(given(3, ZERO)), x.get(2)))));
      case "random", "uniform" ->
          takes(
              2,
              3,
              () -> of("+", x.get(0), times(minus(x.get(1), x.get(0)), drawn("uniform(0, 1)"))));
      case "normal" -> takes(2, 3, () -> of("+", x.get(0), times(x.get(1), drawn("normal(0, 1)"))));
      case "exprnd" ->
          takes(
              1,
              2,
              () -> times(x.get(0), of("neg", of("log", minus(ONE, drawn("uniform(0, 1)"))))));
      case "lognormal", "poisson", "montecarlo" ->
          throw where.unsupported("the random function " + name.toUpperCase(Locale.ROOT));
      default ->
          throw where.unsupported(
              "'" + name + "', which is neither a variable nor a built-in that it knows");
    };
  }

  private ImportedFormula takes(int least, int most, Supplier<ImportedFormula> value) {
    if (x.size() < least || x.size() > most) {
      throw where.invalid(
          name.toUpperCase(Locale.ROOT)
              + " cannot take "
              + x.size()
              + (x.size() == 1 ? " argument." : " arguments."));
    }
    return value.get();
  }

  private ImportedFormula given(int position, ImportedFormula otherwise) {
    return position < x.size() ? x.get(position) : otherwise;
  }

  private static ImportedFormula number(double value) {
    return new ImportedFormula.Constant(value);
  }

  static ImportedFormula safely(ImportedFormula a, ImportedFormula b, ImportedFormula otherwise) {
    return of("if", of("==", b, ZERO), otherwise, of("/", a, b));
  }

  private ImportedFormula now() {
    return model.stepped ? of("+", model.time, times(number(NEAR), model.step)) : model.time;
  }

  /** The whole magnitude flows within one of the file's steps. */
  private ImportedFormula pulse() {
    ImportedFormula since = minus(now(), x.get(1));
    ImportedFormula interval = given(2, ZERO);
    ImportedFormula into =
        interval.equals(ZERO)
            ? since
            : of("if", of(">", interval, ZERO), of("mod", since, interval), since);
    return of(
        "if",
        of("and", of(">=", since, ZERO), of("<", into, model.step)),
        of("/", x.get(0), model.step),
        ZERO);
  }

  static ImportedFormula delayed(
      StocksAndFlows model,
      ImportedFormula input,
      ImportedFormula lag,
      @Nullable ImportedFormula before) {
    ImportedFormula back =
        model.stepped ? of("floor", of("+", of("/", lag, model.step), number(0.5))) : lag;
    return before == null ? of("delay", input, back) : of("delay", input, back, of("init", before));
  }

  private ImportedFormula previous() {
    if (!model.stepped) {
      return delayed(model, x.get(0), model.step, given(1, ZERO));
    }
    StocksAndFlows.Quantity kept = stock("previous", given(1, ZERO));
    kept.change = x.get(0);
    return kept.ref();
  }

  private StocksAndFlows.Quantity stock(String role, ImportedFormula start) {
    StocksAndFlows.Quantity stock = model.add(owner + " " + role, where);
    stock.documentation = "A stock within " + name.toUpperCase(Locale.ROOT) + ".";
    stock.value = start;
    return stock;
  }

  private ImportedFormula drawn(String distribution) {
    StocksAndFlows.Quantity draw = model.add(owner + " draw", where);
    draw.draw = distribution;
    return draw.ref();
  }

  private int order(ImportedFormula formula) {
    ImportedFormula value =
        formula instanceof ImportedFormula.Name own && model.get(own.name()).change == null
            ? model.get(own.name()).value
            : formula;
    if (value instanceof ImportedFormula.Constant(double order)
        && order >= 1
        && order <= HIGHEST_ORDER
        && order == (int) order) {
      return (int) order;
    }
    throw where.unsupported(
        name.toUpperCase(Locale.ROOT)
            + " with an order that is no plain whole number from 1 to "
            + HIGHEST_ORDER);
  }

  /** A material delay keeps what is in it when its time changes; a smoothing keeps its value. */
  private ImportedFormula chain(int order, ImportedFormula start) {
    ImportedFormula each = order == 1 ? x.get(1) : of("/", x.get(1), number(order));
    boolean material = name.startsWith("delay");
    ImportedFormula input = x.getFirst();
    for (int stage = 1; stage <= order; stage++) {
      StocksAndFlows.Quantity stock =
          stock(
              (material ? "delayed" : "smoothed") + (order == 1 ? "" : " " + stage),
              material ? times(start, each) : start);
      ImportedFormula output = material ? of("/", stock.ref(), each) : stock.ref();
      model.setRate(stock, material ? minus(input, output) : of("/", minus(input, output), each));
      input = output;
    }
    return input;
  }

  private ImportedFormula trend(ImportedFormula initial) {
    StocksAndFlows.Quantity average =
        stock("average", of("/", x.get(0), of("+", ONE, times(initial, x.get(1)))));
    ImportedFormula gap = minus(x.get(0), average.ref());
    model.setRate(average, of("/", gap, x.get(1)));
    return safely(gap, times(average.ref(), x.get(1)), ZERO);
  }
}
