package io.ifmon.agent.bytecode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A method's instructions by node, with the verifier's types before each. The types come from the
 * method's own stack map frames, so no class is ever looked up.
 */
public final class Code {
  public final String owner;
  public final MethodNode method;
  public final AbstractInsnNode[] instructions;
  public final int[] lines;

  /** By slot; a long or double is followed by {@code TOP}. */
  public final Object[][] locals;

  /**
   * By value, from the bottom. A value that is not constructed yet is the label of its {@code new}.
   */
  public final Object[][] stacks;

  public final int maxStack;

  private final Map<LabelNode, Integer> nodes = new HashMap<>();

  public Code(String owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
    List<AbstractInsnNode> real = new ArrayList<>(method.instructions.size());
    Map<Object, Integer> labels = new HashMap<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LabelNode label) {
        nodes.put(label, real.size());
        labels.put(label.getLabel(), real.size());
      } else if (instruction.getOpcode() >= 0) {
        real.add(instruction);
      }
    }
    instructions = real.toArray(new AbstractInsnNode[0]);
    lines = new int[instructions.length];
    locals = new Object[instructions.length][];
    stacks = new Object[instructions.length][];
    maxStack = simulate(labels);
  }

  private int simulate(Map<Object, Integer> labels) {
    AnalyzerAdapter verifier =
        new AnalyzerAdapter(owner, method.access, method.name, method.desc, null);
    int node = 0;
    int line = 0;
    int deepest = 1;
    boolean localsChanged = true;
    for (AbstractInsnNode instruction : method.instructions) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (opcode >= 0) {
        if (verifier.stack == null) {
          throw new IllegalArgumentException("a stack map frame is missing");
        }
        lines[node] = line;
        locals[node] = localsChanged ? types(verifier.locals, labels, false) : locals[node - 1];
        stacks[node] = types(verifier.stack, labels, true);
        deepest = Math.max(deepest, stacks[node].length);
        localsChanged =
            (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE)
                || opcode == Opcodes.INVOKESPECIAL;
        node++;
      }
      localsChanged |= instruction instanceof FrameNode;
      instruction.accept(verifier);
    }
    return deepest;
  }

  private Object[] types(List<Object> slots, Map<Object, Integer> labels, boolean byValue) {
    Object[] types = new Object[slots.size()];
    int count = 0;
    for (int i = 0; i < slots.size(); i++) {
      Object type = slots.get(i);
      types[count++] =
          type instanceof Label
              ? instructions[Objects.requireNonNull(labels.get(type))].getPrevious()
              : type;
      i += byValue && isWide(type) ? 1 : 0;
    }
    return count == types.length ? types : Arrays.copyOf(types, count);
  }

  /** The node that follows the label. */
  public int node(LabelNode label) {
    return Objects.requireNonNull(nodes.get(label));
  }

  public Object local(int node, int slot) {
    return slot < locals[node].length ? locals[node][slot] : Opcodes.TOP;
  }

  public static boolean isWide(Object type) {
    return Opcodes.LONG.equals(type) || Opcodes.DOUBLE.equals(type);
  }

  /** Whether a value of this type can be passed to a method. */
  public static boolean isUsable(Object type) {
    return !Opcodes.TOP.equals(type)
        && !Opcodes.UNINITIALIZED_THIS.equals(type)
        && !(type instanceof LabelNode);
  }

  /** I, J, F, D or L. */
  public static char letter(Object type) {
    if (Opcodes.INTEGER.equals(type)) {
      return 'I';
    }
    return Opcodes.LONG.equals(type)
        ? 'J'
        : Opcodes.FLOAT.equals(type) ? 'F' : Opcodes.DOUBLE.equals(type) ? 'D' : 'L';
  }

  /** The debug information on the local variable that is in this slot at the node. */
  public @Nullable LocalVariableNode variable(int slot, int node) {
    for (int i = 0; method.localVariables != null && i < method.localVariables.size(); i++) {
      LocalVariableNode variable = method.localVariables.get(i);
      if (variable.index == slot
          && nodes.containsKey(variable.start)
          && node(variable.start) <= node
          && node < node(variable.end)) {
        return variable;
      }
    }
    return null;
  }

  /** The name of the variable in this slot at the node, or just after it. */
  public @Nullable String name(int slot, int node) {
    LocalVariableNode variable = variable(slot, node);
    variable = variable != null ? variable : variable(slot, node + 1);
    return variable == null ? null : variable.name;
  }
}
