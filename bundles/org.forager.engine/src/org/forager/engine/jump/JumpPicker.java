package org.forager.engine.jump;

/**
 * The inner steps of the direct method: adding up the rates, and making the jump that a mark falls
 * on. For a small network, {@link PickerGenerator} overrides the loops with straight code.
 */
class JumpPicker {
  private static final double[] NONE = {};

  /** The jump that was last made. */
  int last;

  private int[] firsts = {};
  private int[] targets = {};
  private double[] sizes = NONE;
  private double[] counts = NONE;

  /** For a small network, what each jump adds to each coordinate. */
  private double[] table = NONE;

  private double[] x = NONE;
  private double[] inverses = NONE;
  private double[] floors = NONE;

  /** At or below its count in {@code newFloors}, each jump of a coordinate has to be looked at. */
  final void attach(HeadCount census, double[] newFloors) {
    firsts = census.network.firsts;
    targets = census.network.targets;
    sizes = census.network.sizes;
    counts = census.counts;
    x = census.x;
    floors = newFloors;
    inverses = new double[counts.length];
    for (int i = 0; i < inverses.length; i++) {
      inverses[i] = 1 / census.network.scales[i];
    }
    if (counts.length <= PickerGenerator.MOST_COORDINATES) {
      table = new double[PickerGenerator.MOST_COORDINATES * census.rates.length];
      for (int jump = 0; jump < census.rates.length; jump++) {
        for (int k = firsts[jump]; k < firsts[jump + 1]; k++) {
          table[PickerGenerator.MOST_COORDINATES * jump + targets[k]] = sizes[k];
        }
      }
    }
  }

  /** A new picker for the same network. */
  JumpPicker blank() {
    return new JumpPicker();
  }

  double total(double[] rates) {
    double sum = 0;
    for (double rate : rates) {
      sum += Math.abs(rate);
    }
    return sum;
  }

  /** Makes the jump at a mark above 0 and up to the total. Returns false if it touched a floor. */
  boolean jump(double[] rates, double mark) {
    int jump = 0;
    for (double sum = Math.abs(rates[0]); sum < mark && jump < rates.length - 1; ) {
      sum += Math.abs(rates[++jump]);
    }
    boolean clear = true;
    for (int k = firsts[jump]; k < firsts[jump + 1]; k++) {
      clear &= move(jump, targets[k], sizes[k], rates[jump]);
    }
    return clear;
  }

  /** 1 if the mark is beyond a sum, and otherwise 0. */
  static int passed(double sum, double mark) {
    return (int) (Double.doubleToRawLongBits(sum - mark) >>> 63);
  }

  final boolean moveByTable(int jump, int coordinate, double[] rates) {
    double size = table[PickerGenerator.MOST_COORDINATES * jump + coordinate];
    return move(jump, coordinate, size, rates[jump]) || size == 0;
  }

  private boolean move(int jump, int coordinate, double size, double rate) {
    double before = counts[coordinate];
    double after = rate < 0 ? before - size : before + size;
    counts[coordinate] = after;
    x[coordinate] = after * inverses[coordinate];
    last = jump;
    return before > floors[coordinate] && after > floors[coordinate];
  }
}
