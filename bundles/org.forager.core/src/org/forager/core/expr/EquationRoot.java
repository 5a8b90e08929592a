package org.forager.core.expr;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The function behind {@code let x solves left = right}: the root of a formula whose other parts
 * are its arguments. It is the first root that a search finds going up from 0, or else going down.
 *
 * @param residual left less right. It holds only operators, numbers, {@link #UNKNOWN} and {@link
 *     #argument}s.
 */
public record EquationRoot(Expr residual, int arity) implements ModelFunction {
  /** The name of the call. */
  public static final String NAME = "solves";

  /** Stands for the root in the residual. */
  public static final Expr UNKNOWN = new Expr.Index("`unknown");

  /** The search looks at powers of 2 within this exponent, which covers any unit of measure. */
  private static final int REACH = 128;

  /** The search climbs by a factor of 2 to this power until it is near the arguments' sizes. */
  private static final int STRIDE = 16;

  /** The relative step of a central difference that balances truncation against rounding. */
  private static final double STEP = 6e-6;

  /** At a pole or a jump the sign turns too, but the residual does not shrink by this factor. */
  private static final double SHRINKS = 1e-6;

  /** Stands for an argument in the residual. */
  public static Expr argument(int position) {
    return new Expr.Ref("`argument", List.of(Exprs.num(position)));
  }

  /** The residual with formulas in place of the unknown and the arguments. */
  public Expr with(Expr unknown, List<Expr> arguments) {
    return Exprs.rewrite(
        residual,
        part ->
            part.equals(UNKNOWN)
                ? unknown
                : part instanceof Expr.Ref ref ? arguments.get(position(ref)) : part);
  }

  @Override
  public List<String> arguments() {
    return IntStream.rangeClosed(1, arity).mapToObj(i -> "a" + i).toList();
  }

  @Override
  public String documentation() {
    return "A value given by an equation.";
  }

  @Override
  public double value(double[] arguments) {
    if (at(residual, 0, arguments) == 0) {
      return 0;
    }
    double root = search(1, arguments);
    return Double.isNaN(root) ? search(-1, arguments) : root;
  }

  /** By the implicit function theorem. */
  @Override
  public double derivative(int index, double[] arguments) {
    double root = value(arguments);
    double[] moved = arguments.clone();
    double byArgument =
        slope(
            arguments[index],
            value -> {
              moved[index] = value;
              return at(residual, root, moved);
            });
    return -byArgument / slope(root, x -> at(residual, x, arguments));
  }

  /** A step that is lost in the rounding of larger terms is taken longer. */
  private static double slope(double x, DoubleUnaryOperator f) {
    double step = STEP * (x == 0 ? 1 : Math.abs(x));
    double above = f.applyAsDouble(x + step);
    double below = f.applyAsDouble(x - step);
    if (Math.abs(x) < 1 && x != 0 && Math.abs(above - below) <= STEP * STEP * Math.abs(above)) {
      return (f.applyAsDouble(x + STEP) - f.applyAsDouble(x)) / STEP;
    }
    return Double.isNaN(below) ? (above - f.applyAsDouble(x)) / step : (above - below) / (2 * step);
  }

  private double search(int sign, double[] arguments) {
    double smallest = 1;
    for (double argument : arguments) {
      smallest = argument == 0 ? smallest : Math.min(smallest, Math.abs(argument));
    }
    double last = 0;
    double before = at(residual, 0, arguments);
    for (int power = Math.getExponent(smallest) - STRIDE; power <= REACH; power++) {
      double x = Math.scalb((double) sign, power);
      double now = at(residual, x, arguments);
      if (Math.signum(now) * Math.signum(before) <= 0) {
        double root = refine(last, before, x, now, arguments);
        if (Math.abs(at(residual, root, arguments))
            <= SHRINKS * Math.max(Math.abs(before), Math.abs(now))) {
          return root;
        }
      }
      last = x;
      before = now;
    }
    return Double.NaN;
  }

  /** False position with the Illinois rule, until the bracket cannot shrink. */
  private double refine(double from, double atFrom, double to, double atTo, double[] arguments) {
    double a = from;
    double b = to;
    double fa = atFrom;
    double fb = atTo;
    for (int round = 0; round < REACH && fb != 0 && Math.abs(b - a) > 2 * Math.ulp(b); round++) {
      double guess = a + (b - a) * (fa / (fa - fb));
      double next = Double.isFinite(fa - fb) ? guess : (a + b) / 2;
      double value = at(residual, next, arguments);
      if (Math.signum(value) == Math.signum(fb)) {
        fa /= 2;
      } else {
        a = b;
        fa = fb;
      }
      b = next;
      fb = value;
    }
    return b;
  }

  private static double at(Expr formula, double x, double[] arguments) {
    if (formula instanceof Expr.Apply(Op op, List<Expr> parts)) {
      double[] values = new double[parts.size()];
      Arrays.setAll(values, i -> at(parts.get(i), x, arguments));
      return op.apply(values);
    }
    return formula instanceof Expr.Num number
        ? number.value()
        : formula instanceof Expr.Ref ref ? arguments[position(ref)] : x;
  }

  private static int position(Expr.Ref argument) {
    return (int) ((Expr.Num) argument.subscripts().getFirst()).value();
  }
}
