package org.forager.solvers.internal;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.forager.core.solver.Ode;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Generates {@link Stages} for a small system as straight code, with the coefficients as constants
 * and the rates in locals. With a few components, starting a loop costs more than its arithmetic.
 */
final class UnrolledStages {
  /** The most components for which a method stays below the 8,000 bytes that HotSpot compiles. */
  static final int LARGEST = 7;

  private static final String STAGES = "org/forager/solvers/internal/Stages";
  private static final String ODE = "org/forager/core/solver/Ode";
  private static final String CONSTRUCTOR =
      "(Lorg/forager/solvers/internal/ExplicitTableau;L" + ODE + ";)V";
  private static final Map<List<Object>, Constructor<?>> MADE = new ConcurrentHashMap<>();

  // The locals of both methods; attempt has its own after these, and the rates follow.
  private static final int TIME = 1;
  private static final int LENGTH = 3;
  private static final int END = 5;
  private static final int SCRATCH = 9;
  private static final int POINT = 10;
  private static final int RATES = 11;

  private final ExplicitTableau tableau;
  private final int size;
  private final MethodVisitor code;

  /** The local that holds the state at the start of the step. */
  private final int start;

  private UnrolledStages(ExplicitTableau tableau, int size, MethodVisitor code, int start) {
    this.tableau = tableau;
    this.size = size;
    this.code = code;
    this.start = start;
  }

  static Stages of(ExplicitTableau tableau, Ode ode) {
    try {
      List<Object> key = List.of(tableau, ode.size());
      Constructor<?> constructor = MADE.get(key);
      if (constructor == null) {
        Class<?> type =
            MethodHandles.lookup()
                .defineHiddenClass(bytes(tableau, ode.size()), true)
                .lookupClass();
        constructor = type.getDeclaredConstructor(ExplicitTableau.class, Ode.class);
        MADE.put(key, constructor);
      }
      return (Stages) constructor.newInstance(tableau, ode);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] bytes(ExplicitTableau tableau, int size) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V21,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        STAGES + "Unrolled",
        null,
        STAGES,
        null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", CONSTRUCTOR, null, null);
    for (int local = 0; local < 3; local++) {
      constructor.visitVarInsn(Opcodes.ALOAD, local);
    }
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, STAGES, "<init>", CONSTRUCTOR, false);
    finish(constructor);
    new UnrolledStages(tableau, size, writer.visitMethod(0, "attempt", "(DDD[D[D)V", null, null), 7)
        .attempt();
    new UnrolledStages(tableau, size, writer.visitMethod(0, "extend", "(DD[D)V", null, null), 5)
        .extend();
    return writer.toByteArray();
  }

  private static void finish(MethodVisitor code) {
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private void attempt() {
    field("stage", "[D");
    code.visitVarInsn(Opcodes.ASTORE, POINT);
    select("k", 0);
    keepRates(0);
    for (int s = 1; s <= tableau.last; s++) {
      stage(s, s == tableau.last ? start + 1 : POINT);
    }
    sums("errors", tableau.errors);
    finish(code);
  }

  private void extend() {
    field("stage", "[D");
    code.visitVarInsn(Opcodes.ASTORE, POINT);
    for (int s = 0; s < tableau.stages.length; s++) {
      if (s <= tableau.last) {
        select("k", s);
        keepRates(s);
      } else {
        stage(s, POINT);
      }
    }
    sums("dense", tableau.dense);
    finish(code);
  }

  /** Fills {@code point} and evaluates the rates there. */
  private void stage(int s, int point) {
    double[] weights = tableau.stages[s];
    // The newest rates are added last, so that the rest need not wait for them; but not in the
    // step's result, where a second addition to the state would double its rounding error.
    int early = s == tableau.last ? weights.length : weights.length - 1;
    for (int i = 0; i < size; i++) {
      element(point, i);
      element(start, i);
      code.visitInsn(Opcodes.DALOAD);
      if (weighted(weights, early, i)) {
        code.visitInsn(Opcodes.DADD);
      }
      if (early < weights.length) {
        scaled(weights[early], LENGTH);
        code.visitVarInsn(Opcodes.DLOAD, rate(early, i));
        code.visitInsn(Opcodes.DMUL);
        code.visitInsn(Opcodes.DADD);
      }
      code.visitInsn(Opcodes.DASTORE);
    }
    select("k", s);
    field("ode", "L" + ODE + ";");
    if (s == tableau.last || s == tableau.last - 1) {
      code.visitVarInsn(Opcodes.DLOAD, END);
    } else {
      code.visitVarInsn(Opcodes.DLOAD, TIME);
      scaled(tableau.nodes[s], LENGTH);
      code.visitInsn(Opcodes.DADD);
    }
    code.visitVarInsn(Opcodes.ALOAD, point);
    code.visitVarInsn(Opcodes.ALOAD, SCRATCH);
    code.visitMethodInsn(Opcodes.INVOKEINTERFACE, ODE, "rates", "(D[D[D)V", true);
    keepRates(s);
  }

  private void sums(String field, double[][] rows) {
    for (int j = 0; j < rows.length; j++) {
      select(field, j);
      for (int i = 0; i < size; i++) {
        element(SCRATCH, i);
        weighted(rows[j], rows[j].length, i);
        code.visitInsn(Opcodes.DASTORE);
      }
    }
  }

  /** Pushes h times the weighted sum of the first {@code count} rates, unless all weights are 0. */
  private boolean weighted(double[] weights, int count, int i) {
    boolean any = false;
    for (int s = 0; s < count; s++) {
      if (weights[s] != 0) {
        scaled(weights[s], rate(s, i));
        if (any) {
          code.visitInsn(Opcodes.DADD);
        }
        any = true;
      }
    }
    if (any) {
      code.visitVarInsn(Opcodes.DLOAD, LENGTH);
      code.visitInsn(Opcodes.DMUL);
    }
    return any;
  }

  private void scaled(double weight, int local) {
    code.visitLdcInsn(weight);
    code.visitVarInsn(Opcodes.DLOAD, local);
    code.visitInsn(Opcodes.DMUL);
  }

  private int rate(int s, int i) {
    return RATES + 2 * (s * size + i);
  }

  private void keepRates(int s) {
    for (int i = 0; i < size; i++) {
      element(SCRATCH, i);
      code.visitInsn(Opcodes.DALOAD);
      code.visitVarInsn(Opcodes.DSTORE, rate(s, i));
    }
  }

  /** Puts one row of a field in the scratch local. */
  private void select(String field, int row) {
    field(field, "[[D");
    code.visitIntInsn(Opcodes.BIPUSH, row);
    code.visitInsn(Opcodes.AALOAD);
    code.visitVarInsn(Opcodes.ASTORE, SCRATCH);
  }

  private void element(int array, int i) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    code.visitIntInsn(Opcodes.BIPUSH, i);
  }

  private void field(String name, String descriptor) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitFieldInsn(Opcodes.GETFIELD, STAGES, name, descriptor);
  }
}
