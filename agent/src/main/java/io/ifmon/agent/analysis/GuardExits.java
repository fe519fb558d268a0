package io.ifmon.agent.analysis;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Program;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;

/**
 * Gives each guard exits of its own. Compilers let a loop's exit jump straight to wherever control
 * goes next, which leaves no place at which {@code B(!guard)} is known.
 */
final class GuardExits {
  private GuardExits() {}

  /** Changes the method's instructions, after which the code must be read again. */
  static void separate(Code code, Graph graph, Expressions expressions) {
    List<Guard> guards = Guard.all(graph, expressions);
    // The largest guard takes an edge first, and of two, the one that falls into the exit.
    guards.sort(Comparator.comparingInt((Guard guard) -> -guard.tests().cardinality()));
    Set<Long> taken = new HashSet<>();
    for (boolean fallsThrough : new boolean[] {true, false}) {
      for (Guard guard : guards) {
        int exit = fallsThrough ? guard.no() : guard.yes();
        int[] sources =
            Arrays.stream(graph.predecessors[exit]).filter(guard.tests()::get).toArray();
        boolean free =
            Arrays.stream(sources).noneMatch(source -> taken.contains((long) source << 32 | exit));
        if (free) {
          Arrays.stream(sources).forEach(source -> taken.add((long) source << 32 | exit));
          if (!guard.owns(exit, graph) && !bordersOnAHandler(graph.program, exit)) {
            insert(code, exit, sources, fallsThrough);
          }
        }
      }
    }
  }

  private static boolean bordersOnAHandler(Program program, int node) {
    return program.handlers.stream()
        .anyMatch(
            handler ->
                handler.start() == node || handler.end() == node || handler.target() == node);
  }

  private static void insert(Code code, int exit, int[] sources, boolean fallsThrough) {
    AbstractInsnNode first = code.instructions[exit];
    FrameNode frame = null;
    while (first.getPrevious() != null && first.getPrevious().getOpcode() < 0) {
      first = first.getPrevious();
      frame = first instanceof FrameNode found ? found : frame;
    }
    if (frame == null || !(first instanceof LabelNode label)) {
      return;
    }
    InsnList landing = new InsnList();
    if (!fallsThrough && (first.getPrevious() == null || goesOn(first.getPrevious().getOpcode()))) {
      landing.add(new JumpInsnNode(Opcodes.GOTO, label));
    }
    LabelNode own = new LabelNode();
    landing.add(own);
    landing.add(
        new FrameNode(
            Opcodes.F_NEW,
            frame.local.size(),
            frame.local.toArray(),
            frame.stack.size(),
            frame.stack.toArray()));
    landing.add(new InsnNode(Opcodes.NOP));
    code.method.instructions.insertBefore(first, landing);
    for (int source : sources) {
      if (!fallsThrough || source != exit - 1) {
        ((JumpInsnNode) code.instructions[source]).label = own;
      }
    }
  }

  private static boolean goesOn(int opcode) {
    return opcode != Opcodes.ATHROW && (opcode < Opcodes.GOTO || opcode > Opcodes.RETURN);
  }
}
