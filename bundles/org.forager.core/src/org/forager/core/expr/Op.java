package org.forager.core.expr;

/** The operators and built-in functions. Truth is 1 and falsehood 0; any other number is true. */
public enum Op {
  /**
   * Takes any number of terms, as do {@code MUL}, {@code AND}, {@code OR}, {@code MIN} and {@code
   * MAX}.
   */
  ADD("+"),
  MUL("*"),
  NEG("-"),
  DIV("/"),
  POW("^"),
  LT("<"),
  LE("<="),
  GT(">"),
  GE(">="),
  EQ("=="),
  NE("!="),
  AND("and"),
  OR("or"),
  NOT("not"),
  /** Condition, then, else. Only the branch taken counts, so the other may be undefined. */
  IF("if"),
  EXP("exp"),
  LOG("log"),
  LOG10("log10"),
  SQRT("sqrt"),
  ABS("abs"),
  MIN("min"),
  MAX("max"),
  FLOOR("floor"),
  CEIL("ceil"),
  /** The remainder with the sign of the divisor, as in R. */
  MOD("mod"),
  SIN("sin"),
  COS("cos"),
  TAN("tan"),
  TANH("tanh"),
  ASIN("asin"),
  ACOS("acos"),
  ATAN("atan"),
  SINH("sinh"),
  COSH("cosh"),
  /** exp(x) - 1, accurate for tiny x. */
  EXPM1("expm1"),
  /** Its argument, which a mutant in {@code evolution} takes from the residents. */
  RESIDENT("resident");

  private final String symbol;

  Op(String symbol) {
    this.symbol = symbol;
  }

  /** As a model writes it. */
  public String symbol() {
    return symbol;
  }

  /** Whether it is written as a call, {@code name(arguments)}. */
  public boolean isFunction() {
    return compareTo(EXP) >= 0;
  }

  public boolean isComparison() {
    return compareTo(LT) >= 0 && compareTo(NE) <= 0;
  }

  public double apply(double... x) {
    return switch (this) {
      case ADD, MUL, AND, OR, MIN, MAX -> fold(x);
      case NEG -> -x[0];
      case DIV -> x[0] / x[1];
      case POW -> Math.pow(x[0], x[1]);
      case LT -> truth(x[0] < x[1]);
      case LE -> truth(x[0] <= x[1]);
      case GT -> truth(x[0] > x[1]);
      case GE -> truth(x[0] >= x[1]);
      case EQ -> truth(x[0] == x[1]);
      case NE -> truth(x[0] != x[1]);
      case NOT -> truth(x[0] == 0);
      case IF -> x[0] != 0 ? x[1] : x[2];
      case EXP -> Math.exp(x[0]);
      case LOG -> Math.log(x[0]);
      case LOG10 -> Math.log10(x[0]);
      case SQRT -> Math.sqrt(x[0]);
      case ABS -> Math.abs(x[0]);
      case FLOOR -> Math.floor(x[0]);
      case CEIL -> Math.ceil(x[0]);
      case MOD -> x[0] - x[1] * Math.floor(x[0] / x[1]);
      case SIN -> Math.sin(x[0]);
      case COS -> Math.cos(x[0]);
      case TAN -> Math.tan(x[0]);
      case TANH -> Math.tanh(x[0]);
      case ASIN -> Math.asin(x[0]);
      case ACOS -> Math.acos(x[0]);
      case ATAN -> Math.atan(x[0]);
      case SINH -> Math.sinh(x[0]);
      case COSH -> Math.cosh(x[0]);
      case EXPM1 -> Math.expm1(x[0]);
      case RESIDENT -> x[0];
    };
  }

  private double fold(double[] x) {
    double result = x[0];
    for (int i = 1; i < x.length; i++) {
      result =
          switch (this) {
            case ADD -> result + x[i];
            case MUL -> result * x[i];
            case AND -> truth(result != 0 && x[i] != 0);
            case OR -> truth(result != 0 || x[i] != 0);
            case MIN -> Math.min(result, x[i]);
            default -> Math.max(result, x[i]);
          };
    }
    return result;
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
