package org.forager.ui.charts.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.FieldPosition;
import java.text.Format;
import java.text.ParsePosition;
import java.util.List;
import org.forager.charts.Scale;
import org.forager.core.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Labels the positions of a {@link Scale}. SWTChart's own logarithmic axis draws nine lines to a
 * decade, too many for a density that falls to 1e-100, and it has no categories on the y axis.
 */
public final class TickFormat extends Format {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_LABEL = 18;

  private final transient Scale scale;
  private final transient List<String> categories;

  public TickFormat(Scale scale, List<String> categories) {
    this.scale = scale;
    this.categories = categories;
  }

  /** Whether only whole positions get labels. */
  public boolean whole() {
    return !categories.isEmpty() || (scale.log() && span() >= 2);
  }

  public String label(double position) {
    if (whole() && position != Math.rint(position)) {
      return "";
    }
    if (!categories.isEmpty()) {
      String name =
          position >= 0 && position < categories.size() ? categories.get((int) position) : "";
      return name.length() > LONGEST_LABEL ? name.substring(0, LONGEST_LABEL - 1) + "…" : name;
    }
    if (!scale.log()) {
      return plain(position, 13);
    }
    if (whole()) {
      return Math.abs(position) > 3 ? "1e" + (int) position : plain(Math.pow(10, position), 1);
    }
    int digits = (int) Math.ceil(2.5 - Math.log10(span()));
    return plain(Math.pow(10, position), Math.clamp(digits, 3, 15));
  }

  String plain(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return Numbers.exact(value);
    }
    BigDecimal number = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.max(Math.abs(scale.value(0)), Math.abs(scale.value(1)));
    if (size >= 1e-3 && size < 1e6) {
      return number.toPlainString();
    }
    int exponent = number.precision() - number.scale() - 1;
    return number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  @Override
  public StringBuffer format(Object position, StringBuffer text, FieldPosition field) {
    return text.append(label(((Number) position).doubleValue()));
  }

  /** Reads nothing: SWTChart hides each label that reads back as another number than its own. */
  @Override
  public @Nullable Object parseObject(String text, ParsePosition from) {
    return null;
  }

  private double span() {
    return scale.position(scale.high()) - scale.position(scale.low());
  }
}
