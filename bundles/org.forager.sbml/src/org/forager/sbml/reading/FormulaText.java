package org.forager.sbml.reading;

import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.dsl.Language;

/** Writes formulas in the model language, with no more brackets than they need. */
public final class FormulaText {
  private static final int CHOICE = 0;
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int SUM = 5;
  private static final int PRODUCT = 6;
  private static final int POWER = 7;
  private static final int ATOM = 8;

  /** Functions that use one another's results can double a formula at each step. */
  private static final int LONGEST = 5_000_000;

  private final StringBuilder out = new StringBuilder();

  private FormulaText() {}

  public static String of(ImportedFormula formula) {
    FormulaText text = new FormulaText();
    text.write(formula, CHOICE);
    return text.out.toString();
  }

  /** Words that open a statement are quoted too, since an equation starts with a name. */
  public static String name(String name) {
    return Language.contextualWords().contains(name) ? "`" + name + "`" : Language.written(name);
  }

  public static boolean isCondition(ImportedFormula formula) {
    return strength(formula) >= OR && strength(formula) <= COMPARISON;
  }

  private static int strength(ImportedFormula formula) {
    return switch (formula) {
      case ImportedFormula.Constant number ->
          number.value() < 0 ? SUM : Double.isFinite(number.value()) ? ATOM : PRODUCT;
      case ImportedFormula.Name name -> ATOM;
      case ImportedFormula.Text text -> ATOM;
      case ImportedFormula.Apply apply ->
          switch (apply.operator()) {
            case "if" -> CHOICE;
            case "or" -> OR;
            case "and" -> AND;
            case "not" -> NOT;
            case "<", "<=", ">", ">=", "==", "!=" -> COMPARISON;
            case "+", "neg" -> SUM;
            case "*", "/" -> PRODUCT;
            case "^" -> POWER;
            default -> ATOM;
          };
    };
  }

  private void write(ImportedFormula formula, int needed) {
    if (out.length() > LONGEST) {
      throw ForagerException.model(
          "sbml-unsupported",
          "Forager cannot import a formula of more than " + LONGEST + " characters.",
          Place.NOWHERE);
    }
    boolean bracketed = strength(formula) < needed;
    out.append(bracketed ? "(" : "");
    switch (formula) {
      case ImportedFormula.Constant number -> out.append(number(number.value()));
      case ImportedFormula.Name name -> out.append(name(name.name()));
      case ImportedFormula.Text text -> out.append(text.text());
      case ImportedFormula.Apply apply ->
          apply(apply.operator(), apply.arguments(), strength(apply));
    }
    out.append(bracketed ? ")" : "");
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? Numbers.exact(value)
        : Double.isNaN(value) ? "0 / 0" : value > 0 ? "1 / 0" : "-1 / 0";
  }

  private void apply(String operator, List<ImportedFormula> arguments, int strength) {
    switch (operator) {
      case "t", "pi" -> out.append(operator);
      case "neg" -> after("-", arguments.getFirst(), PRODUCT);
      case "not" -> after("not ", arguments.getFirst(), ATOM);
      case "if" -> {
        after("if ", arguments.get(0), OR);
        after(" then ", arguments.get(1), OR);
        after(" else ", arguments.get(2), CHOICE);
      }
      case "^" -> {
        write(arguments.get(0), ATOM);
        after("^", arguments.get(1), ATOM);
      }
      default -> {
        if (strength == ATOM) {
          for (int i = 0; i < arguments.size(); i++) {
            after(i == 0 ? name(operator) + "(" : ", ", arguments.get(i), CHOICE);
          }
          out.append(')');
        } else {
          chain(operator, arguments, strength);
        }
      }
    }
  }

  private void chain(String operator, List<ImportedFormula> arguments, int strength) {
    write(arguments.getFirst(), strength == COMPARISON ? SUM : strength);
    for (ImportedFormula argument : arguments.subList(1, arguments.size())) {
      if (operator.equals("+") && argument.is("neg")) {
        after(" - ", argument.arguments().getFirst(), PRODUCT);
      } else {
        boolean associates =
            strength != COMPARISON && !operator.equals("/") && argument.is(operator);
        after(" " + operator + " ", argument, associates ? strength : strength + 1);
      }
    }
  }

  private void after(String text, ImportedFormula formula, int needed) {
    out.append(text);
    write(formula, needed);
  }
}
