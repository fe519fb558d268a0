package io.ifmon.agent.rewrite;

import io.ifmon.runtime.code.LoopSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Position;
import io.ifmon.runtime.program.Loop;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Puts a copy of a loop's original code at its head, which runs while no label would change. */
final class LoopCode {
  /** A loop, and the slot that counts its passes, or in its copy names the last check. */
  private record Counted(Loop loop, int passes) {}

  private final Cursor at;
  private final BypassCode bypasses;
  private final FormulaCode formulas;
  private final List<Counted> loops = new ArrayList<>();
  private final Map<Integer, LabelNode> exits = new HashMap<>();
  private final List<LocalVariableNode> names = new ArrayList<>();
  private final List<TryCatchBlockNode> handlers = new ArrayList<>();

  LoopCode(Cursor at, List<Loop> found, BypassCode bypasses, FormulaCode formulas) {
    this.formulas = formulas;
    this.at = at;
    this.bypasses = bypasses;
    for (Loop loop : found) {
      loops.add(new Counted(loop, at.slots.spare()));
      for (int exit : loop.results().keySet()) {
        exits.put(exit, new LabelNode());
      }
    }
  }

  /** Emits what precedes the joins at the current node: the place where copies leave to. */
  void arrive() {
    LabelNode exit = exits.isEmpty() ? null : exits.get(at.node);
    if (exit != null) {
      at.out.resume(exit, at.code, at.node);
      for (Counted counted : loops) {
        if (counted.loop.results().containsKey(at.node)) {
          at.out.push(0).store('I', counted.passes);
        }
      }
    }
  }

  /** Emits what follows the joins at the current node. */
  void joined() {
    for (int i = 0; i < loops.size(); i++) {
      if (loops.get(i).loop.head() == at.node) {
        offer(loops.get(i).loop, loops.get(i).passes);
      }
    }
  }

  private void offer(Loop loop, int passes) {
    int site = new LoopSite(at.position(), loop).register();
    at.out.add(new IincInsnNode(passes, 1)).load('I', passes);
    at.out.frame().push(site).hook("Loops.isDue(IRI)Z");
    LabelNode monitored = at.out.skipIfZero();
    at.out.frame().push(site).hook("Loops.inputs(RI)S");
    at.handOver(loop.inputs());
    at.out.label(bypasses.slotsJoiningAt(loop.nodes())).frame().push(site);
    at.out.hook("Loops.mute(SIRI)Z").add(new JumpInsnNode(Opcodes.IFEQ, monitored));

    for (int local = 0; local < at.program.locals; local++) {
      if (loop.assigned().get(local)) {
        formulas.kill(local);
      }
    }
    copy(loop, passes);
    at.out.resume(monitored, at.code, at.node);
    line(at.node, monitored);
  }

  private void copy(Loop loop, int checking) {
    BitSet nodes = loop.nodes();
    LabelNode[] starts = new LabelNode[at.code.instructions.length];
    for (int node = 0; node < starts.length; node++) {
      starts[node] = nodes.get(node) ? new LabelNode() : exits.get(node);
    }
    boolean checks = false;
    for (int node = loop.head(); node >= 0; node = nodes.nextSetBit(node + 1)) {
      if (isJumpedTo(node) || !nodes.get(node - 1)) {
        at.out.resume(starts[node], at.code, node);
      } else {
        at.out.add(starts[node]);
      }
      if (node == loop.head()
          || at.code.lines[node] != at.code.lines[nodes.previousSetBit(node - 1)]) {
        line(node, starts[node]);
      }
      if (loop.checks(node, at.program.statements[node]) != 0) {
        checks = true;
        NodeSite site = new NodeSite(new Position(at.method, node, at.code.lines[node], false));
        at.out.push(site.register()).store('I', checking);
      }
      AbstractInsnNode instruction = at.code.instructions[node];
      at.out.add(instruction.clone(redirected(instruction, starts)));
      if (instruction instanceof JumpInsnNode
          && instruction.getOpcode() != Opcodes.GOTO
          && !nodes.get(node + 1)) {
        at.out.add(new JumpInsnNode(Opcodes.GOTO, starts[node + 1]));
      }
    }
    LabelNode end = new LabelNode();
    at.out.add(end);
    nameVariables(nodes, starts, end);
    if (checks) {
      handlers.add(new TryCatchBlockNode(starts[loop.head()], end, end, null));
      at.out.add(
          new FrameNode(Opcodes.F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"}));
      at.out.frame().load('I', checking).hook("Loops.threw(TRI)T").op(Opcodes.ATHROW);
    }
  }

  private boolean isJumpedTo(int node) {
    int[] before = at.summary.analysis.graph(false).predecessors[node];
    return before.length != 1
        || before[0] != node - 1
        || !targets(at.code.instructions[node - 1]).isEmpty();
  }

  private static List<LabelNode> targets(AbstractInsnNode instruction) {
    List<LabelNode> targets = new ArrayList<>();
    if (instruction instanceof JumpInsnNode jump) {
      targets.add(jump.label);
    } else if (instruction instanceof TableSwitchInsnNode table) {
      targets.addAll(table.labels);
      targets.add(table.dflt);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      targets.addAll(lookup.labels);
      targets.add(lookup.dflt);
    }
    return targets;
  }

  private Map<LabelNode, LabelNode> redirected(AbstractInsnNode instruction, LabelNode[] starts) {
    Map<LabelNode, LabelNode> copies = new HashMap<>();
    for (LabelNode target : targets(instruction)) {
      copies.put(target, starts[at.code.node(target)]);
    }
    return copies;
  }

  private void line(int node, LabelNode start) {
    if (at.code.lines[node] > 0) {
      at.out.add(new LineNumberNode(at.code.lines[node], start));
    }
  }

  /**
   * Debuggers and the JVM's message for a null pointer go by these. The head's own cover it all.
   */
  private void nameVariables(BitSet nodes, LabelNode[] starts, LabelNode end) {
    List<LocalVariableNode> variables = at.code.method.localVariables;
    for (LocalVariableNode v : variables == null ? List.<LocalVariableNode>of() : variables) {
      int first = at.code.node(v.start) > at.node ? nodes.nextSetBit(at.code.node(v.start)) : -1;
      int after = nodes.nextSetBit(at.code.node(v.end));
      if (first >= 0 && first != after) {
        LabelNode last = after < 0 ? end : starts[after];
        names.add(new LocalVariableNode(v.name, v.desc, v.signature, starts[first], last, v.index));
      }
    }
  }

  /** Adds to the finished method. */
  void complete() {
    at.code.method.tryCatchBlocks.addAll(0, handlers);
    if (!names.isEmpty()) {
      at.code.method.localVariables.addAll(names);
    }
  }
}
