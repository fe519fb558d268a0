package io.ifmon.agent.rewrite;

import io.ifmon.agent.analysis.Expressions;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.summary.Summary;
import io.ifmon.runtime.code.Position;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** What the parts of a method's rewriting share: its analysis, the current node, and the output. */
final class Cursor {
  final TrackedMethod method;
  final Summary summary;
  final Code code;
  final Program program;
  final Expressions expressions;
  final ShadowLocals slots;
  final Emitter out;
  final LabelStack labels;

  /** The calls that name this very method. */
  final List<MethodInsnNode> recursions = new ArrayList<>();

  int node;

  /** Whether the current instruction has been replaced by the code before it. */
  private boolean dropped;

  Cursor(TrackedMethod method, Summary summary) {
    this.method = method;
    this.summary = summary;
    code = summary.analysis.code;
    program = summary.program();
    expressions = summary.analysis.expressions();
    slots = new ShadowLocals(code);
    out = new Emitter(slots);
    labels = new LabelStack(out);
    method.resultVariable = program.result();
    method.keepsReceiver = !method.isStatic() && !assignsLocalZero(program);
    for (AbstractInsnNode instruction : code.instructions) {
      if (instruction instanceof MethodInsnNode call
          && call.name.equals(code.method.name)
          && call.desc.equals(code.method.desc)
          && call.owner.equals(code.owner)) {
        recursions.add(call);
      }
    }
  }

  private static boolean assignsLocalZero(Program program) {
    for (Statement statement : program.statements) {
      if (statement.targets.length == 1 && statement.targets[0] == 0) {
        return true;
      }
    }
    return false;
  }

  AbstractInsnNode instruction() {
    return code.instructions[node];
  }

  Statement statement() {
    return program.statements[node];
  }

  /** The current node's position, from which its sites are made. */
  Position position() {
    return new Position(method, node, code.lines[node], program.isCovered(node));
  }

  /** The verifier's type of the value that is this far below the top of the stack. */
  Object type(int below) {
    return code.stacks[node][code.stacks[node].length - 1 - below];
  }

  char letter(int below) {
    return Code.letter(type(below));
  }

  Expr expression(int below) {
    return expressions.peek(node, below);
  }

  /** Whether the stack value is the method's own receiver. */
  boolean isThis(int below) {
    return method.keepsReceiver && expression(below).op == Op.VAR && expression(below).index() == 0;
  }

  /** Places what has been emitted before the instruction; what is emitted next goes after it. */
  void execute() {
    AbstractInsnNode instruction = instruction();
    code.method.instructions.insertBefore(
        instruction.getOpcode() == Opcodes.NEW ? instruction.getPrevious() : instruction,
        out.take());
  }

  /** Drops the instruction in favour of what is emitted for it. */
  void drop() {
    dropped = true;
  }

  /** Places what has been emitted after the instruction. */
  void finish() {
    if (dropped) {
      // Labels may lie on both sides, and a range between them may not be empty.
      out.op(Opcodes.NOP);
    }
    code.method.instructions.insert(instruction(), out.take());
    if (dropped) {
      code.method.instructions.remove(instruction());
      dropped = false;
    }
  }

  /** Those of the locals that can be loaded and passed on at the current node. */
  int[] usable(BitSet locals) {
    int[] found = new int[locals.cardinality()];
    int count = 0;
    for (int v = locals.nextSetBit(0);
        v >= 0 && v < program.locals && count < Long.SIZE - 1;
        v = locals.nextSetBit(v + 1)) {
      if (Code.isUsable(code.local(node, v))) {
        found[count++] = v;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** snapshot → snapshot, having put these locals into it. */
  void handOver(int[] locals) {
    for (int local : locals) {
      char type = Code.letter(code.local(node, local));
      out.load(type, local).load('I', slots.labelOf(local)).hook("Snapshot.put(" + type + "I)S");
    }
  }
}
