package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Position;
import io.ifmon.runtime.program.Handler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The code at a method's handlers, and the handler that sees exceptions leave it. */
final class HandlerCode {
  /** How a stretch of code is covered. */
  private enum Cover {
    CONSTRUCTED,
    /** Before a constructor has called another, which needs a handler with its own frame. */
    UNCONSTRUCTED,
    /** The verifier allows no handler around that call. */
    NONE
  }

  final LabelNode start = new LabelNode();

  private final Cursor at;
  private final List<LabelNode> bounds = new ArrayList<>();
  private final List<Cover> covers = new ArrayList<>();

  /** For each node where a handler's hook goes, the handler. */
  private final Map<Integer, Integer> hooks = new HashMap<>();

  HandlerCode(Cursor at) {
    this.at = at;
    bounds.add(start);
    covers.add(coverOf(0));
    Map<Integer, Integer> places = new HashMap<>();
    for (Handler handler : at.program.handlers) {
      places.put(
          handler.target(),
          Math.max(placeOfHook(handler), places.getOrDefault(handler.target(), 0)));
    }
    for (Map.Entry<Integer, Integer> place : places.entrySet()) {
      hooks.put(place.getValue(), place.getKey());
    }
  }

  /** A handler that covers its own start would retry its hook for ever on a full stack. */
  private int placeOfHook(Handler handler) {
    int target = handler.target();
    if (!handler.covers(target)
        || at.code.instructions[target].getOpcode() != Opcodes.ASTORE
        || handler.end() == at.code.instructions.length) {
      return target;
    }
    for (int node = target + 1; node <= handler.end(); node++) {
      int opcode = at.code.instructions[node].getOpcode();
      boolean harmless =
          node == handler.end() || opcode == Opcodes.ALOAD || opcode == Opcodes.MONITOREXIT;
      if (!harmless || at.summary.analysis.graph(true).predecessors[node].length != 1) {
        return target;
      }
    }
    int exception = ((VarInsnNode) at.code.instructions[target]).var;
    return Code.isUsable(at.code.local(handler.end(), exception)) ? handler.end() : target;
  }

  private Cover coverOf(int node) {
    if (!at.method.name.equals("<init>")) {
      return Cover.CONSTRUCTED;
    }
    if (Opcodes.UNINITIALIZED_THIS.equals(at.code.local(node, 0))) {
      return Cover.UNCONSTRUCTED;
    }
    return at.method.keepsReceiver && Code.isUsable(at.code.local(node, 0))
        ? Cover.CONSTRUCTED
        : Cover.NONE;
  }

  private void cover(Cover cover) {
    if (covers.get(covers.size() - 1) != cover) {
      LabelNode bound = new LabelNode();
      at.out.add(bound);
      bounds.add(bound);
      covers.add(cover);
    }
  }

  /** Puts the current node under the handler of last resort that suits it. */
  void cover() {
    cover(coverOf(at.node));
  }

  /** Emits what comes first at the current node. */
  void arrive() {
    cover();
    Integer handler = hooks.isEmpty() ? null : hooks.get(at.node);
    if (handler == null) {
      return;
    }
    int label = at.slots.pooled(0);
    if (handler == at.node) {
      at.out.dup('L');
    } else {
      int exception = ((VarInsnNode) at.code.instructions[handler]).var;
      at.out.load('L', exception);
      label = at.slots.labelOf(exception);
    }
    at.out
        .at(new NodeSite(new Position(at.method, handler, at.code.lines[at.node], false)))
        .hook("Throws.caught(TRI)I")
        .store('I', label);
  }

  /** Places the current instruction, by which a constructor calls another on its own object. */
  void executeChainedConstructor() {
    cover(Cover.NONE);
    at.execute();
    cover(coverOf(at.node + 1));
  }

  /** Adds the handlers of last resort, after all of the method's own. */
  void addUnwinding(String hook) {
    MethodNode method = at.code.method;
    LabelNode end = new LabelNode();
    method.instructions.add(end);
    bounds.add(end);
    for (Cover cover : List.of(Cover.CONSTRUCTED, Cover.UNCONSTRUCTED)) {
      LabelNode handler = new LabelNode();
      for (int i = 0; i < covers.size(); i++) {
        if (covers.get(i) == cover) {
          method.tryCatchBlocks.add(
              new TryCatchBlockNode(bounds.get(i), bounds.get(i + 1), handler, null));
        }
      }
      if (covers.contains(cover)) {
        Object[] locals =
            cover == Cover.UNCONSTRUCTED
                ? new Object[] {Opcodes.UNINITIALIZED_THIS}
                : new Object[0];
        FrameNode frame =
            new FrameNode(
                Opcodes.F_NEW, locals.length, locals, 1, new Object[] {"java/lang/Throwable"});
        at.slots.declare(frame, false);
        at.out.add(handler).add(frame).frame().push(at.method.id).hook(hook).op(Opcodes.ATHROW);
        method.instructions.add(at.out.take());
      }
    }
  }
}
