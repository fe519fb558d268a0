package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Position;
import io.ifmon.runtime.program.Handler;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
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

  private final BitSet targets = new BitSet();
  private boolean hooked;

  HandlerCode(Cursor at) {
    this.at = at;
    bounds.add(start);
    covers.add(coverOf(0));
    for (Handler handler : at.program.handlers) {
      targets.set(handler.target());
    }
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
    if (targets.get(at.node)) {
      hooked = true;
      at.out
          .dup('L')
          .at(new NodeSite(new Position(at.method, at.node, at.code.lines[at.node], false)))
          .hook("Throws.caught(TRI)I")
          .store('I', at.slots.pooled(0));
    }
  }

  /**
   * Compilers let the handlers of {@code finally} and {@code synchronized} cover their own start.
   * With a hook there, one would retry for ever on a full stack, and the JIT would refuse it.
   */
  private void uncoverHandlers() {
    List<TryCatchBlockNode> blocks = at.code.method.tryCatchBlocks;
    List<TryCatchBlockNode> original = List.copyOf(blocks);
    for (TryCatchBlockNode block : original) {
      int target = at.code.node(block.handler);
      if (block.type != null || !spans(block, target)) {
        continue;
      }
      int next = at.code.instructions[target].getOpcode() == Opcodes.ASTORE ? target + 1 : target;
      if (next + 1 < at.code.instructions.length
          && at.code.instructions[next].getOpcode() == Opcodes.ALOAD
          && at.code.instructions[next + 1].getOpcode() == Opcodes.MONITOREXIT) {
        addUnlocking(block, next, original);
      } else if (at.code.node(block.end) == next && at.code.node(block.start) == target) {
        blocks.remove(block);
      } else if (at.code.node(block.end) == next) {
        block.end = block.handler;
      }
    }
  }

  private boolean spans(TryCatchBlockNode block, int node) {
    return at.code.node(block.start) <= node && node < at.code.node(block.end);
  }

  /** Covers the handler's start by one with no hook, which releases the lock that a node loads. */
  private void addUnlocking(TryCatchBlockNode block, int loads, List<TryCatchBlockNode> original) {
    MethodNode method = at.code.method;
    int target = at.code.node(block.handler);
    LabelNode unlocked = new LabelNode();
    LabelNode handler = new LabelNode();
    LabelNode end = new LabelNode();
    method.instructions.insert(at.code.instructions[loads + 1], unlocked);
    method.tryCatchBlocks.add(
        method.tryCatchBlocks.indexOf(block),
        new TryCatchBlockNode(block.handler, unlocked, handler, null));
    for (TryCatchBlockNode outer : original) {
      if (at.code.node(outer.handler) != target && spans(outer, target)) {
        method.tryCatchBlocks.add(new TryCatchBlockNode(handler, end, outer.handler, outer.type));
      }
    }
    cover(coverOf(target));
    at.out.resume(handler, at.code, target);
    InsnList head = at.out.take();
    at.slots.declare((FrameNode) head.getLast(), true);
    method.instructions.add(head);
    at.out.load('L', ((VarInsnNode) at.code.instructions[loads]).var);
    method.instructions.add(at.out.op(Opcodes.MONITOREXIT).op(Opcodes.ATHROW).add(end).take());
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
    if (hooked) {
      uncoverHandlers();
    }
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
