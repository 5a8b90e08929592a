package org.forager.core.result;

import java.util.List;

/** Colours in order, for values or for the members of a large set. */
public enum ColourScale {
  /** From pale to dark, so that more reads as more in grey print too. */
  AMOUNT(0xFBF8D0, 0xA9DDB4, 0x3FB1C2, 0x2460A8, 0x10194F),
  /** Blue through purple to orange, with no green in it. */
  CONSUMERS(0x1F3FA8, 0x7A35A6, 0xC93574, 0xE8632C, 0xEFAE1B),
  /** Greens alone. */
  FOODS(0x0B4A2F, 0x1E8A55, 0x62B85C, 0xA9CC66);

  @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
  private final List<Integer> stops;

  ColourScale(Integer... stops) {
    this.stops = List.of(stops);
  }

  /** The colour, for {@link Palette#rgb}, of a position from 0 among so many. */
  public int colour(int position, int count) {
    double along = (count < 2 ? 0.5 : (double) position / (count - 1)) * (stops.size() - 1);
    int before = Math.min((int) along, stops.size() - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = stops.get(before) >> shift & 0xFF;
      int to = stops.get(before + 1) >> shift & 0xFF;
      rgb |= (int) Math.round(from + (along - before) * (to - from)) << shift;
    }
    return Palette.exact(rgb);
  }
}
