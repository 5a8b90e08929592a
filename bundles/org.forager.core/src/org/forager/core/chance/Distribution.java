package org.forager.core.chance;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;

/** What a random driver is drawn from. */
public enum Distribution {
  NORMAL("mean", "sd"),
  /** The mean and the standard deviation are those of the logarithm, as in R. */
  LOGNORMAL("meanlog", "sdlog"),
  UNIFORM("low", "high"),
  GAMMA("shape", "scale"),
  BETA("a", "b"),
  BERNOULLI("p"),
  POISSON("mean");

  /** Above this, doubles no longer hold every whole number. */
  public static final double LARGEST_COUNT = 0x1p53;

  private final String parameters;

  Distribution(String... parameters) {
    this.parameters = String.join(",", parameters);
  }

  /** As a model writes it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<String> parameters() {
    return List.of(parameters.split(","));
  }

  /** The formula of its mean. */
  public Expr mean(List<Expr> values) {
    Expr a = values.getFirst();
    Expr b = values.getLast();
    return switch (this) {
      case NORMAL, BERNOULLI, POISSON -> a;
      case LOGNORMAL -> Exprs.apply(Op.EXP, Exprs.sum(a, Exprs.product(Exprs.num(0.5), b, b)));
      case UNIFORM -> Exprs.quotient(Exprs.sum(a, b), Exprs.num(2));
      case GAMMA -> Exprs.product(a, b);
      case BETA -> Exprs.quotient(a, Exprs.sum(a, b));
    };
  }

  /** Whether it has these parameters. One with a single parameter takes it twice. */
  public boolean allows(double a, double b) {
    return Double.isFinite(a)
        && Double.isFinite(b)
        && switch (this) {
          case NORMAL, LOGNORMAL -> b >= 0;
          case UNIFORM -> a <= b;
          case GAMMA -> a > 0 && b >= 0;
          case BETA -> a > 0 && b > 0;
          case BERNOULLI -> a >= 0 && a <= 1;
          case POISSON -> a >= 0 && a <= LARGEST_COUNT / 2;
        };
  }

  /** Why it cannot have these parameters, as the end of a sentence. */
  public Optional<String> fault(double a, double b) {
    if (allows(a, b)) {
      return Optional.empty();
    }
    String rule =
        switch (this) {
          case NORMAL -> "a finite mean and an sd of 0 or more";
          case LOGNORMAL -> "a finite meanlog and an sdlog of 0 or more";
          case UNIFORM -> "finite ends, the lower one first";
          case GAMMA -> "a shape above 0 and a scale of 0 or more";
          case BETA -> "two numbers above 0";
          case BERNOULLI -> "a probability from 0 to 1";
          case POISSON -> "a mean from 0 to 4.5e15";
        };
    String values =
        Numbers.rounded(a, 6) + (parameters().size() == 1 ? "" : ", " + Numbers.rounded(b, 6));
    return Optional.of(word() + "(" + values + "), but " + word() + " needs " + rule);
  }
}
