package org.forager.engine.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.forager.engine.graph.FormulaGraph;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes and loads a subclass of {@link Kernel}. No text from the model reaches the class, and it
 * is unloaded with the model.
 */
final class KernelGenerator {
  static final String KERNEL = "org/forager/engine/bytecode/Kernel";
  private static final String NAME = "org/forager/engine/bytecode/Generated";
  private static final String SIGNATURE = "(D[D[D)V";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final MethodSchedule schedule;

  private KernelGenerator(MethodSchedule schedule) {
    this.schedule = schedule;
  }

  /** An instance without storage, from which working ones are made. */
  static Kernel generate(FormulaGraph graph, MethodSchedule schedule) {
    try {
      Class<?> type =
          MethodHandles.lookup()
              .defineHiddenClass(new KernelGenerator(schedule).bytes(), true)
              .lookupClass();
      return (Kernel) type.getDeclaredConstructor().newInstance();
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw graph.tooLarge("a formula is too long to compile; give parts of it names of their own");
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private byte[] bytes() {
    writer.visit(Opcodes.V21, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, KERNEL, null);
    MethodVisitor constructor = begin("<init>", "()V");
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, KERNEL, "<init>", "()V", false);
    end(constructor, Opcodes.RETURN);
    MethodVisitor blank = begin("blank", "()L" + KERNEL + ";");
    blank.visitTypeInsn(Opcodes.NEW, NAME);
    blank.visitInsn(Opcodes.DUP);
    blank.visitMethodInsn(Opcodes.INVOKESPECIAL, NAME, "<init>", "()V", false);
    end(blank, Opcodes.ARETURN);
    entry("prepare", schedule.preparing);
    entry("run", schedule.running);
    writer.visitEnd();
    return writer.toByteArray();
  }

  private void entry(String name, List<MethodSchedule.Part> parts) {
    if (parts.size() == 1) {
      part(name, parts.getFirst());
      return;
    }
    MethodVisitor code = begin(name, SIGNATURE);
    for (int i = 0; i < parts.size(); i++) {
      String partName = name.concat(Integer.toString(i));
      part(partName, parts.get(i));
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitVarInsn(Opcodes.DLOAD, 1);
      code.visitVarInsn(Opcodes.ALOAD, 3);
      code.visitVarInsn(Opcodes.ALOAD, 4);
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, partName, SIGNATURE, false);
    }
    end(code, Opcodes.RETURN);
  }

  private void part(String name, MethodSchedule.Part part) {
    MethodVisitor code = begin(name, SIGNATURE);
    new PartWriter(code, schedule).write(part);
    end(code, Opcodes.RETURN);
  }

  private MethodVisitor begin(String name, String descriptor) {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
    code.visitCode();
    return code;
  }

  private static void end(MethodVisitor code, int exit) {
    code.visitInsn(exit);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }
}
