package org.forager.engine.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.forager.core.expr.Op;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.FormulaNode.Kind;
import org.forager.engine.graph.IndexRange;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.Loop;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the instructions of one {@link MethodSchedule.Part}, a method of (t, x, result). */
final class PartWriter {
  private static final String ARITHMETIC = "org/forager/engine/bytecode/Arithmetic";
  private static final String[] DESCRIPTORS = {"()D", "(D)D", "(DD)D", "(DDD)D"};
  private static final int TIME = 1;
  private static final int STATE = 3;
  private static final int RESULT = 4;

  private final MethodVisitor code;
  private final MethodSchedule schedule;
  private int nextLocal = RESULT + 1;

  /** The local that holds each value or array that is at hand. */
  private Map<FormulaNode, Integer> locals = new HashMap<>();

  /** The local that holds the position of each running loop, by the loop's bit. */
  private Map<Long, Integer> counters = new HashMap<>();

  PartWriter(MethodVisitor code, MethodSchedule schedule) {
    this.code = code;
    this.schedule = schedule;
  }

  void write(MethodSchedule.Part part) {
    for (FormulaNode step : part.steps) {
      if (step.isArray()) {
        fill(step);
        continue;
      }
      int local = compute(step);
      if (schedule.scalar(step) >= 0) {
        field("scalars", "[D");
        integer(schedule.scalar(step));
        code.visitVarInsn(Opcodes.DLOAD, local);
        code.visitInsn(Opcodes.DASTORE);
      }
    }
    for (MethodSchedule.Store store : part.stores) {
      tabulate(store.output().loops(), store.output().value(), RESULT, store.position());
    }
  }

  private void fill(FormulaNode array) {
    FormulaNode first = array.argument(0);
    switch (array.kind()) {
      case TABLE -> tabulate(array.loops(), first, array(array), 0);
      case MATRIX ->
          invoke(
              "layOut",
              "(IIII)V",
              schedule.matrix(array),
              schedule.array(first),
              array.extents().get(0).size(),
              array.extents().get(1).size());
      case PRODUCT ->
          invoke(
              "multiply",
              "(III)V",
              schedule.matrix(first),
              schedule.array(array.argument(1)),
              schedule.array(array));
      case SUMS_BEFORE, SUMS_FROM ->
          invoke(
              array.kind() == Kind.SUMS_BEFORE ? "addUp" : "addDown",
              "(III)V",
              schedule.array(first),
              first.extents().getLast().size(),
              schedule.array(array));
      default -> scatter(array);
    }
  }

  private void tabulate(List<Loop> loops, FormulaNode value, int target, int offset) {
    nest(
        loops,
        List.of(value),
        () -> {
          int local = local(value);
          code.visitVarInsn(Opcodes.ALOAD, target);
          integer(0);
          for (Loop loop : loops) {
            integer(loop.extent().size());
            code.visitInsn(Opcodes.IMUL);
            counter(loop);
            code.visitInsn(Opcodes.IADD);
          }
          plus(offset);
          code.visitVarInsn(Opcodes.DLOAD, local);
          code.visitInsn(Opcodes.DASTORE);
        });
  }

  private void scatter(FormulaNode array) {
    invoke("clear", "(I)V", schedule.array(array));
    int target = array(array);
    List<FormulaNode> operands = new ArrayList<>();
    for (int i = 0; i < array.arity(); i++) {
      operands.add(array.argument(i));
    }
    nest(
        array.loops(),
        operands,
        () -> {
          int value = local(array.argument(0));
          element(target, array, 1, array.extents(), 0);
          code.visitInsn(Opcodes.DUP2);
          code.visitInsn(Opcodes.DALOAD);
          code.visitVarInsn(Opcodes.DLOAD, value);
          code.visitInsn(Opcodes.DADD);
          code.visitInsn(Opcodes.DASTORE);
        });
  }

  /** Runs {@code body} inside the loops, having computed before each what does not vary in it. */
  private void nest(List<Loop> loops, List<FormulaNode> operands, Runnable body) {
    if (loops.isEmpty()) {
      body.run();
      return;
    }
    Loop loop = loops.getFirst();
    long fixed = 0;
    for (long bit : counters.keySet()) {
      fixed |= bit;
    }
    Set<FormulaNode> seen = new HashSet<>();
    for (FormulaNode operand : operands) {
      computeInvariants(operand, fixed & ~Loop.mask(loops), seen);
    }
    Map<FormulaNode, Integer> outerLocals = locals;
    Map<Long, Integer> outerCounters = counters;
    locals = new HashMap<>(outerLocals);
    locals.keySet().removeIf(node -> (node.free() & loop.bit()) != 0);
    counters = new HashMap<>(outerCounters);
    int counter = nextLocal++;
    counters.put(loop.bit(), counter);
    Label test = new Label();
    Label done = new Label();
    integer(0);
    code.visitVarInsn(Opcodes.ISTORE, counter);
    code.visitLabel(test);
    code.visitVarInsn(Opcodes.ILOAD, counter);
    integer(loop.extent().size());
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    nest(loops.subList(1, loops.size()), operands, body);
    code.visitIincInsn(counter, 1);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(done);
    locals = outerLocals;
    counters = outerCounters;
  }

  private void computeInvariants(FormulaNode node, long fixed, Set<FormulaNode> seen) {
    if (!seen.add(node)) {
      return;
    }
    if (node.isArray()) {
      array(node);
    } else if ((node.free() & ~fixed) == 0) {
      local(node);
    } else {
      for (int i = 0; i < node.arity(); i++) {
        computeInvariants(node.argument(i), fixed & ~Loop.mask(node.loops()), seen);
      }
    }
  }

  private int array(FormulaNode node) {
    Integer known = locals.get(node);
    if (known != null) {
      return known;
    }
    field("arrays", "[[D");
    integer(schedule.array(node));
    code.visitInsn(Opcodes.AALOAD);
    code.visitVarInsn(Opcodes.ASTORE, nextLocal);
    locals.put(node, nextLocal);
    return nextLocal++;
  }

  /** The local that holds a value, after whatever it takes to put it there. */
  private int local(FormulaNode node) {
    Integer known = locals.get(node);
    if (known != null) {
      return known;
    }
    if (schedule.scalar(node) < 0) {
      return compute(node);
    }
    field("scalars", "[D");
    integer(schedule.scalar(node));
    code.visitInsn(Opcodes.DALOAD);
    return keep(node);
  }

  private int keep(FormulaNode node) {
    int local = nextLocal;
    nextLocal += 2;
    code.visitVarInsn(Opcodes.DSTORE, local);
    locals.put(node, local);
    return local;
  }

  private int compute(FormulaNode node) {
    switch (node.kind()) {
      case NUMBER -> code.visitLdcInsn(node.number());
      case TIME -> code.visitVarInsn(Opcodes.DLOAD, TIME);
      case INDEX -> {
        counter(node.loop());
        plus(node.loop().extent().first());
        code.visitInsn(Opcodes.I2D);
      }
      case LOAD -> {
        element(
            source(node.block().source()), node, 0, node.block().extents(), node.block().offset());
        code.visitInsn(Opcodes.DALOAD);
      }
      case AT -> {
        element(array(node.argument(0)), node, 1, node.argument(0).extents(), 0);
        code.visitInsn(Opcodes.DALOAD);
      }
      case SUM -> sum(node);
      case CALL -> call(node);
      default -> operate(node);
    }
    return keep(node);
  }

  private int source(InputArray source) {
    if (source == InputArray.STATE || source == InputArray.HELD_STATE) {
      return STATE;
    }
    field(
        source == InputArray.PARAMETER
            ? "parameters"
            : source == InputArray.MODE ? "modes" : "seed",
        "[D");
    code.visitVarInsn(Opcodes.ASTORE, nextLocal);
    return nextLocal++;
  }

  /** Pushes an array and the position in it of the subscripts that are a node's last arguments. */
  private void element(
      int array, FormulaNode node, int first, List<IndexRange> extents, int offset) {
    // A subscript may hold a loop, and the JIT cannot enter one while the stack is in use.
    for (int i = first; i < node.arity(); i++) {
      if (ShiftedIndex.of(node.argument(i)) == null) {
        local(node.argument(i));
      }
    }
    code.visitVarInsn(Opcodes.ALOAD, array);
    integer(offset);
    for (int i = 0; i < extents.size(); i++) {
      subscript(node.argument(first + i), extents.get(i));
      integer((int) IndexRange.count(extents.subList(i + 1, extents.size())));
      code.visitInsn(Opcodes.IMUL);
      code.visitInsn(Opcodes.IADD);
    }
  }

  private void subscript(FormulaNode subscript, IndexRange extent) {
    ShiftedIndex shift = ShiftedIndex.of(subscript);
    if (shift == null) {
      code.visitVarInsn(Opcodes.DLOAD, local(subscript));
      code.visitInsn(Opcodes.D2I);
      plus(-extent.first());
    } else {
      int lowest = shift.loop().extent().first() + shift.by() - extent.first();
      counter(shift.loop());
      plus(lowest);
      if (lowest >= 0 && lowest + shift.loop().extent().size() <= extent.size()) {
        return;
      }
    }
    integer(extent.size());
    code.visitMethodInsn(Opcodes.INVOKESTATIC, ARITHMETIC, "position", "(II)I", false);
  }

  private void sum(FormulaNode node) {
    int total = nextLocal;
    nextLocal += 2;
    code.visitInsn(Opcodes.DCONST_0);
    code.visitVarInsn(Opcodes.DSTORE, total);
    nest(
        node.loops(),
        List.of(node.argument(0)),
        () -> {
          code.visitVarInsn(Opcodes.DLOAD, local(node.argument(0)));
          code.visitVarInsn(Opcodes.DLOAD, total);
          code.visitInsn(Opcodes.DADD);
          code.visitVarInsn(Opcodes.DSTORE, total);
        });
    code.visitVarInsn(Opcodes.DLOAD, total);
  }

  private int[] operands(FormulaNode node) {
    int[] operands = new int[node.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = local(node.argument(i));
    }
    return operands;
  }

  private void call(FormulaNode node) {
    int[] operands = operands(node);
    for (int i = 0; i < operands.length; i++) {
      field("arrays", "[[D");
      integer(schedule.array(node));
      code.visitInsn(Opcodes.AALOAD);
      integer(i);
      code.visitVarInsn(Opcodes.DLOAD, operands[i]);
      code.visitInsn(Opcodes.DASTORE);
    }
    invoke("call", "(II)D", schedule.callee(node), schedule.array(node));
  }

  private void operate(FormulaNode node) {
    for (int operand : operands(node)) {
      code.visitVarInsn(Opcodes.DLOAD, operand);
    }
    if (node.kind() == Kind.CHAIN) {
      function(ARITHMETIC, "chain", node);
      return;
    }
    Op op = node.op();
    switch (op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case MUL -> code.visitInsn(Opcodes.DMUL);
      case DIV -> code.visitInsn(Opcodes.DDIV);
      case NEG -> code.visitInsn(Opcodes.DNEG);
      case IF -> function(ARITHMETIC, "choose", node);
      default ->
          function(
              op.isFunction() && op != Op.MOD ? "java/lang/Math" : ARITHMETIC,
              op.name().toLowerCase(Locale.ROOT),
              node);
    }
  }

  private void function(String owner, String name, FormulaNode node) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, DESCRIPTORS[node.arity()], false);
  }

  private void invoke(String name, String descriptor, int... arguments) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    for (int argument : arguments) {
      integer(argument);
    }
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, KernelGenerator.KERNEL, name, descriptor, false);
  }

  private void field(String name, String descriptor) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitFieldInsn(Opcodes.GETFIELD, KernelGenerator.KERNEL, name, descriptor);
  }

  private void counter(Loop loop) {
    code.visitVarInsn(Opcodes.ILOAD, Objects.requireNonNull(counters.get(loop.bit())));
  }

  private void plus(int value) {
    if (value != 0) {
      integer(value);
      code.visitInsn(Opcodes.IADD);
    }
  }

  /** Large integers are built from two halves, which the JIT folds, to spare the constant pool. */
  private void integer(int value) {
    if (value == (short) value) {
      code.visitIntInsn(Opcodes.SIPUSH, value);
    } else {
      integer(value >> 15);
      integer(15);
      code.visitInsn(Opcodes.ISHL);
      plus(value & 0x7fff);
    }
  }
}
