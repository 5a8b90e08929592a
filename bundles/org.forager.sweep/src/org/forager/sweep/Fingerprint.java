package org.forager.sweep;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.Set;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Samples;
import org.forager.core.system.EquationSystem;

/** A digest of what a result depends on. */
final class Fingerprint {
  private final MessageDigest digest;
  private final Set<Samples> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  Fingerprint add(String text) {
    digest.update((text + '\0').getBytes(StandardCharsets.UTF_8));
    return this;
  }

  void add(double value) {
    digest.update(ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
  }

  /** Formulas hold what imports and data files gave them, which the model's own text does not. */
  Fingerprint add(EquationSystem system) {
    system.map(
        formula -> {
          add(formula);
          return formula;
        });
    return this;
  }

  private void add(Expr expr) {
    switch (expr) {
      case Expr.Num number -> add(number.value());
      case Expr.Ref ref -> add(ref.name());
      case Expr.Apply apply -> add(apply.op().name());
      case Expr.External call when call.function() instanceof RandomSource source ->
          add(call.name() + source.phrase() + source.arguments());
      case Expr.External call -> add(call.name());
      case Expr.Series series -> add(series.samples());
      case Expr.Lookup lookup -> add(lookup.table());
      default -> add(expr.getClass().getName());
    }
    Exprs.children(expr).forEach(this::add);
    add(")");
  }

  private void add(Samples samples) {
    if (seen.add(samples)) {
      for (int row = 0; row < samples.rows(); row++) {
        for (int column = 0; column < samples.columns(); column++) {
          add(samples.get(row, column));
        }
      }
    }
  }

  String hex() {
    return HexFormat.of().formatHex(digest.digest(), 0, 12);
  }
}
