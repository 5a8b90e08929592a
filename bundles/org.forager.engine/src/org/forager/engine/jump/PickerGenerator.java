package org.forager.engine.jump;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes a {@link JumpPicker} without loops or tables, as one would by hand. The processor can then
 * guess the jump and go on to the next rates, which halves the time of a jump in a small network.
 */
final class PickerGenerator {
  /** With more moves than this, the code would be too long for Java to inline. */
  private static final int MOST_MOVES = 48;

  private static final String BASE = "org/forager/engine/jump/JumpPicker";
  private static final String NAME = "org/forager/engine/jump/GeneratedPicker";
  private static final int RATES = 1;
  private static final int MARK = 2;
  private static final int SUM = 4;

  private record Made(List<String> shape, JumpPicker picker) {}

  /** A moved slider leaves the shape as it was, and Java has already compiled that class. */
  private static final AtomicReference<Made> LAST =
      new AtomicReference<>(new Made(List.of(), new JumpPicker()));

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final int[] firsts;
  private final int[] targets;
  private final double[] sizes;

  private PickerGenerator(int[] firsts, int[] targets, double[] sizes) {
    this.firsts = firsts;
    this.targets = targets;
    this.sizes = sizes;
  }

  /** A picker from which {@link JumpPicker#blank} makes working ones. */
  static JumpPicker prototype(int[] firsts, int[] targets, double[] sizes) {
    if (targets.length == 0 || targets.length > MOST_MOVES) {
      return new JumpPicker();
    }
    List<String> shape =
        List.of(Arrays.toString(firsts), Arrays.toString(targets), Arrays.toString(sizes));
    return LAST.updateAndGet(
            made ->
                made.shape().equals(shape)
                    ? made
                    : new Made(shape, new PickerGenerator(firsts, targets, sizes).load()))
        .picker();
  }

  private JumpPicker load() {
    writer.visit(Opcodes.V21, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, BASE, null);
    MethodVisitor constructor = begin("<init>", "()V");
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BASE, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    MethodVisitor blank = begin("blank", "()L" + BASE + ";");
    blank.visitTypeInsn(Opcodes.NEW, NAME);
    blank.visitInsn(Opcodes.DUP);
    blank.visitMethodInsn(Opcodes.INVOKESPECIAL, NAME, "<init>", "()V", false);
    blank.visitInsn(Opcodes.ARETURN);
    blank.visitMaxs(0, 0);
    writeTotal(begin("total", "([D)D"));
    writeJump(begin("jump", "([DD)Z"));
    try {
      Class<?> type =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return (JumpPicker) type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private MethodVisitor begin(String name, String descriptor) {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
    code.visitCode();
    return code;
  }

  private void writeTotal(MethodVisitor code) {
    for (int jump = 0; jump < firsts.length - 1; jump++) {
      addRate(code, jump);
    }
    code.visitVarInsn(Opcodes.DLOAD, SUM);
    code.visitInsn(Opcodes.DRETURN);
    code.visitMaxs(0, 0);
  }

  private void writeJump(MethodVisitor code) {
    for (int jump = 0; jump < firsts.length - 1; jump++) {
      Label later = new Label();
      if (jump < firsts.length - 2) {
        addRate(code, jump);
        code.visitVarInsn(Opcodes.DLOAD, MARK);
        code.visitVarInsn(Opcodes.DLOAD, SUM);
        code.visitInsn(Opcodes.DCMPG);
        code.visitJumpInsn(Opcodes.IFGE, later);
      }
      for (int k = firsts[jump]; k < firsts[jump + 1]; k++) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitLdcInsn(jump);
        code.visitLdcInsn(targets[k]);
        code.visitLdcInsn(sizes[k]);
        loadRate(code, jump);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, BASE, "move", "(IIDD)Z", false);
        if (k > firsts[jump]) {
          code.visitInsn(Opcodes.IAND);
        }
      }
      code.visitInsn(Opcodes.IRETURN);
      code.visitLabel(later);
    }
    code.visitMaxs(0, 0);
  }

  private static void addRate(MethodVisitor code, int jump) {
    loadRate(code, jump);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Math", "abs", "(D)D", false);
    if (jump > 0) {
      code.visitVarInsn(Opcodes.DLOAD, SUM);
      code.visitInsn(Opcodes.DADD);
    }
    code.visitVarInsn(Opcodes.DSTORE, SUM);
  }

  private static void loadRate(MethodVisitor code, int jump) {
    code.visitVarInsn(Opcodes.ALOAD, RATES);
    code.visitLdcInsn(jump);
    code.visitInsn(Opcodes.DALOAD);
  }
}
