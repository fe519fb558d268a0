package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.plan.Bypasses;
import io.ifmon.runtime.code.BranchSite;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;

/** The code that carries a guard's label to the join in a local, if the runtime allows that. */
final class BypassCode {
  /** The branches that join at one node and affect the same variables share a slot. */
  private record Group(int join, BitSet variables, int slot) {}

  private record Member(Group group, int root) {}

  private final Cursor at;
  private final List<Group> groups = new ArrayList<>();
  private final Map<Integer, Member> members = new HashMap<>();

  BypassCode(Cursor at) {
    this.at = at;
  }

  /** Takes the branch on, unless one of the variables that its join affects is a reference. */
  void add(Bypasses.Candidate candidate, BitSet variables) {
    int join = candidate.join();
    for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
      if (isReference(join, v)) {
        return;
      }
    }
    Group group = null;
    for (Group known : groups) {
      group = known.join == join && known.variables.equals(variables) ? known : group;
    }
    if (group == null) {
      group = new Group(join, variables, variables.isEmpty() ? -1 : at.slots.spare());
      groups.add(group);
    }
    members.put(candidate.branch(), new Member(group, candidate.root()));
  }

  private boolean isReference(int join, int variable) {
    if (join == Program.EXIT) {
      return Descriptors.isReference(Descriptors.result(at.method.descriptor));
    }
    int locals = at.program.locals;
    return Code.letter(
            variable < locals
                ? at.code.local(join, variable)
                : at.code.stacks[join][variable - locals])
        == 'L';
  }

  /** Tells the site of its bypass, and returns whether it has one. This precedes registering it. */
  boolean describe(BranchSite site) {
    Member member = members.get(at.node);
    if (member != null) {
      BitSet variables = member.group.variables;
      int[] raised = new int[variables.cardinality()];
      for (int i = 0, v = -1; i < raised.length; i++) {
        v = variables.nextSetBit(v + 1);
        raised[i] = v;
      }
      site.raisedIfBypassed = raised;
      boolean handedOver = Arrays.binarySearch(site.inputs, member.root) >= 0;
      site.root =
          handedOver && Code.letter(at.code.local(at.node, member.root)) == 'L' ? member.root : -1;
    }
    return member != null;
  }

  /** a b → , and jumps to the end if the branch need not be opened. */
  void attempt(BranchSite site, boolean references, LabelNode end) {
    at.out.load('I', at.slots.aside(0));
    if (site.root >= 0) {
      at.out.load('L', site.root).load('I', at.slots.labelOf(site.root));
    } else {
      at.out.op(Opcodes.ACONST_NULL).push(0);
    }
    at.out.frame().push(site.id);
    at.out.hook(references ? "Branches.bypass(LLILIRI)I" : "Branches.bypass(IIILIRI)I");
    int slot = Objects.requireNonNull(members.get(at.node)).group.slot;
    if (slot >= 0) {
      at.out.dup('I');
      raise(slot);
    }
    at.out.add(new JumpInsnNode(Opcodes.IFNE, end));
  }

  /** The slots that hold labels on their way to a join. */
  int[] slots() {
    return slotsJoiningAt(null);
  }

  /** Those whose join is one of these nodes, or with null all. */
  int[] slotsJoiningAt(@Nullable BitSet nodes) {
    int[] slots = new int[groups.size()];
    int count = 0;
    for (Group group : groups) {
      if (group.slot >= 0 && (nodes == null || (group.join >= 0 && nodes.get(group.join)))) {
        slots[count++] = group.slot;
      }
    }
    return Arrays.copyOf(slots, count);
  }

  /** Emits what precedes the join rule at the current node. */
  void join() {
    for (Group group : groups) {
      if (group.join == at.node && group.slot >= 0) {
        BitSet variables = group.variables;
        int locals = at.program.locals;
        for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
          at.out.load('I', group.slot);
          raise(v < locals ? at.slots.labelOf(v) : at.slots.pooled(v - locals));
        }
        at.out.push(0).store('I', group.slot);
      }
    }
  }

  /** label → */
  private void raise(int slot) {
    at.out.load('I', slot).hook("Labels.join(II)I").store('I', slot);
  }

  /** Adds to the label of the result that is about to be returned. */
  void joinAtExit() {
    for (Group group : groups) {
      if (group.join == Program.EXIT && group.slot >= 0) {
        int[] label = at.labels.peek(0);
        int[] more = Arrays.copyOf(label, label.length + 1);
        more[label.length] = group.slot;
        at.labels.replace(1, more);
      }
    }
  }
}
