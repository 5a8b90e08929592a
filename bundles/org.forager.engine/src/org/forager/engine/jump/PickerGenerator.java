package org.forager.engine.jump;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes a {@link JumpPicker} without loops or branches. A processor cannot guess a random jump,
 * and in a small network its wrong guesses would cost as much as all the rest.
 */
final class PickerGenerator {
  /** Each jump touches every coordinate, which pays only while they are few. */
  static final int MOST_COORDINATES = 8;

  /** With more, the code would be too long for Java to inline. */
  private static final int MOST_JUMPS = 24;

  private static final String BASE = "org/forager/engine/jump/JumpPicker";
  private static final String NAME = "org/forager/engine/jump/GeneratedPicker";
  private static final int RATES = 1;
  private static final int MARK = 2;
  private static final int SUM = 4;
  private static final int CHOSEN = 6;

  /** One for each number of jumps and of coordinates, which is all that the code depends on. */
  private static final Map<List<Integer>, JumpPicker> MADE = new ConcurrentHashMap<>();

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final int jumps;
  private final int coordinates;

  private PickerGenerator(int jumps, int coordinates) {
    this.jumps = jumps;
    this.coordinates = coordinates;
  }

  static JumpPicker picker(int jumps, int coordinates) {
    return jumps == 0 || jumps > MOST_JUMPS || coordinates > MOST_COORDINATES
        ? new JumpPicker()
        : MADE.computeIfAbsent(
                List.of(jumps, coordinates), key -> new PickerGenerator(jumps, coordinates).load())
            .blank();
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
    for (int jump = 0; jump < jumps; jump++) {
      addRate(code, jump);
    }
    code.visitVarInsn(Opcodes.DLOAD, SUM);
    code.visitInsn(Opcodes.DRETURN);
    code.visitMaxs(0, 0);
  }

  private void writeJump(MethodVisitor code) {
    code.visitInsn(Opcodes.ICONST_0);
    for (int jump = 0; jump < jumps - 1; jump++) {
      addRate(code, jump);
      code.visitVarInsn(Opcodes.DLOAD, SUM);
      code.visitVarInsn(Opcodes.DLOAD, MARK);
      code.visitMethodInsn(Opcodes.INVOKESTATIC, BASE, "passed", "(DD)I", false);
      code.visitInsn(Opcodes.IADD);
    }
    code.visitVarInsn(Opcodes.ISTORE, CHOSEN);
    code.visitInsn(Opcodes.ICONST_1);
    for (int coordinate = 0; coordinate < coordinates; coordinate++) {
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitVarInsn(Opcodes.ILOAD, CHOSEN);
      code.visitLdcInsn(coordinate);
      code.visitVarInsn(Opcodes.ALOAD, RATES);
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, BASE, "moveByTable", "(II[D)Z", false);
      code.visitInsn(Opcodes.IAND);
    }
    code.visitInsn(Opcodes.IRETURN);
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
