package io.ifmon.agent.analysis;

import static org.objectweb.asm.Opcodes.*;

import io.ifmon.agent.bytecode.Api;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.bytecode.LambdaBodies;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Turns each instruction of a method into a statement of its interval program. */
public final class Translation {
  private static final int[] NO_TARGETS = {};
  private static final Expr[] NO_VALUES = {};
  private static final String TYPES = "IJFDL";
  private static final Op[] ARITHMETIC = {Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.REM};
  private static final Op[] BITWISE = {Op.SHL, Op.SHR, Op.USHR, Op.AND, Op.OR, Op.XOR};

  private final Code code;
  private final int locals;
  private int node;
  private Object[] stack = {};

  private Translation(Code code) {
    this.code = code;
    locals = code.method.maxLocals;
  }

  /** The program, before guards are recovered and handlers that rethrow are told apart. */
  public static Program of(Code code) {
    Translation translation = new Translation(code);
    Statement[] statements = new Statement[code.instructions.length];
    for (int i = 0; i < statements.length; i++) {
      translation.node = i;
      translation.stack = code.stacks[i];
      statements[i] = translation.statement(code.instructions[i]);
    }
    List<Handler> handlers = new ArrayList<>();
    for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
      handlers.add(
          new Handler(
              code.node(block.start),
              code.node(block.end),
              code.node(block.handler),
              block.type,
              false));
    }
    return new Program(
        statements, handlers, translation.locals, translation.locals + code.maxStack + 1);
  }

  /** The value that is this far below the top of the stack. */
  private Expr peek(int below) {
    int at = stack.length - 1 - below;
    return Expr.variable(Code.letter(stack[at]), locals + at);
  }

  private int[] following() {
    return node + 1 < code.instructions.length ? new int[] {node + 1} : NO_TARGETS;
  }

  /** Pops so many values and pushes this one. */
  private Statement push(int popped, Expr value) {
    return new Statement(
        Action.ASSIGN, new int[] {locals + stack.length - popped}, new Expr[] {value}, following());
  }

  private Statement act(Action action, Expr... values) {
    return new Statement(
        action, NO_TARGETS, values, action == Action.THROW ? NO_TARGETS : following());
  }

  private Statement statement(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof VarInsnNode access) {
      return opcode < ISTORE
          ? push(0, Expr.variable(TYPES.charAt(opcode - ILOAD), access.var))
          : new Statement(Action.ASSIGN, new int[] {access.var}, new Expr[] {peek(0)}, following());
    } else if (instruction instanceof MethodInsnNode call) {
      return call(call);
    } else if (instruction instanceof FieldInsnNode field) {
      return field(field);
    } else if (instruction instanceof JumpInsnNode jump) {
      return jump(jump);
    } else if (instruction instanceof InsnNode) {
      return simple(opcode);
    } else if (instruction instanceof IincInsnNode increment) {
      Expr sum =
          Expr.of(
              Op.ADD, 'I', Expr.variable('I', increment.var), Expr.constant('I', increment.incr));
      return new Statement(Action.ASSIGN, new int[] {increment.var}, new Expr[] {sum}, following());
    } else if (instruction instanceof LdcInsnNode load) {
      return push(0, constant(load.cst));
    } else if (instruction instanceof IntInsnNode operand) {
      return opcode == NEWARRAY
          ? allocate(arrayType(operand), 1)
          : push(0, Expr.constant('I', operand.operand));
    } else if (instruction instanceof TypeInsnNode type) {
      return switch (opcode) {
        case NEW -> allocate(type.desc, 0);
        case ANEWARRAY -> allocate(arrayType(type), 1);
        case CHECKCAST -> push(1, new Expr(Op.CAST, 'L', 0, MemberRef.type(type.desc), peek(0)));
        default -> push(1, new Expr(Op.INSTANCEOF, 'I', 0, MemberRef.type(type.desc), peek(0)));
      };
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      return allocate(array.desc, array.dims);
    } else if (instruction instanceof InvokeDynamicInsnNode site) {
      return dynamic(site);
    }
    return choice(instruction);
  }

  /** The descriptor of the array that the instruction makes. */
  private static String arrayType(AbstractInsnNode instruction) {
    return instruction instanceof IntInsnNode primitive
        ? "[" + "ZCFDBSIJ".charAt(primitive.operand - T_BOOLEAN)
        : "[" + Descriptors.of(((TypeInsnNode) instruction).desc);
  }

  private Statement allocate(String type, int dimensions) {
    return push(dimensions, new Expr(Op.NEW, 'L', 0, MemberRef.type(type), operands(dimensions)));
  }

  private Expr[] operands(int count) {
    Expr[] operands = new Expr[count];
    for (int i = 0; i < count; i++) {
      operands[i] = peek(count - 1 - i);
    }
    return operands;
  }

  /** The expression for a value of the constant pool. */
  public static Expr constant(Object value) {
    if (value instanceof Integer number) {
      return Expr.constant('I', number);
    } else if (value instanceof Long number) {
      return Expr.constant('J', number);
    } else if (value instanceof Float number) {
      return Expr.constant('F', Float.floatToRawIntBits(number));
    } else if (value instanceof Double number) {
      return Expr.constant('D', Double.doubleToRawLongBits(number));
    } else if (value instanceof String text) {
      return new Expr(Op.STRING, 'L', 0, new MemberRef("", text, ""));
    } else if (value instanceof ConstantDynamic dynamic) {
      return Expr.unknown(Descriptors.stackType(dynamic.getDescriptor()));
    }
    return Expr.NOT_NULL;
  }

  private Statement simple(int opcode) {
    if (opcode == ACONST_NULL) {
      return push(0, Expr.NULL);
    } else if (opcode >= ICONST_M1 && opcode <= DCONST_1) {
      return push(0, smallConstant(opcode));
    } else if (opcode >= IALOAD && opcode <= SALOAD) {
      return push(2, element(opcode - IALOAD, 0));
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      return act(Action.STORE, element(opcode - IASTORE, 1), typed(0));
    } else if (opcode >= DUP && opcode <= SWAP) {
      return shuffle(opcode);
    } else if (opcode >= IADD && opcode <= DREM) {
      return push(2, Expr.of(ARITHMETIC[(opcode - IADD) / 4], peek(1).type, operands(2)));
    } else if (opcode >= INEG && opcode <= DNEG) {
      return push(1, Expr.of(Op.NEG, peek(0).type, peek(0)));
    } else if (opcode >= ISHL && opcode <= LXOR) {
      return push(2, Expr.of(BITWISE[(opcode - ISHL) / 2], peek(1).type, operands(2)));
    } else if (opcode >= I2L && opcode <= I2S) {
      String to = String.valueOf("JFDIFDIJDIJFBCS".charAt(opcode - I2L));
      return push(1, Expr.numbered(Op.CONVERT, Descriptors.stackType(to), to.charAt(0), peek(0)));
    } else if (opcode >= LCMP && opcode <= DCMPG) {
      return push(
          2,
          Expr.numbered(
              Op.COMPARE,
              'I',
              opcode == LCMP ? 0 : opcode == FCMPL || opcode == DCMPL ? -1 : 1,
              operands(2)));
    } else if (opcode >= IRETURN && opcode <= ARETURN) {
      return new Statement(
          Action.RETURN, new int[] {locals + code.maxStack}, new Expr[] {peek(0)}, NO_TARGETS);
    }
    return switch (opcode) {
      case RETURN -> new Statement(Action.RETURN, NO_TARGETS, NO_VALUES, NO_TARGETS);
      case ARRAYLENGTH -> push(1, Expr.of(Op.LENGTH, 'I', peek(0)));
      case ATHROW -> act(Action.THROW, typed(0));
      case MONITORENTER -> act(Action.LOCK, peek(0));
      default -> act(Action.ASSIGN);
    };
  }

  private static Expr smallConstant(int opcode) {
    if (opcode <= ICONST_5) {
      return Expr.constant('I', opcode - ICONST_0);
    } else if (opcode <= LCONST_1) {
      return Expr.constant('J', opcode - LCONST_0);
    }
    return opcode <= FCONST_2
        ? constant((float) (opcode - FCONST_0))
        : constant((double) (opcode - DCONST_0));
  }

  private Expr element(int kind, int above) {
    String fallback = kind == 4 ? "[Ljava/lang/Object;" : "[" + "IJFDLBCS".charAt(kind);
    String type =
        stack[stack.length - 2 - above] instanceof String known && known.startsWith("[")
            ? known
            : fallback;
    return new Expr(
        Op.ELEMENT, "IJFDLIII".charAt(kind), 0, MemberRef.type(type), peek(above + 1), peek(above));
  }

  /** A stack value, marked with its class where the verifier knows one. */
  private Expr typed(int below) {
    return stack[stack.length - 1 - below] instanceof String type
            && !type.equals("java/lang/Object")
        ? new Expr(Op.TYPED, 'L', 0, MemberRef.type(type), peek(below))
        : peek(below);
  }

  /** The {@code dup} family and {@code swap}, which count slots where variables count values. */
  private Statement shuffle(int opcode) {
    int copied = opcode == SWAP ? 1 : values(0, opcode >= DUP2 ? 2 : 1);
    int skipped = opcode == SWAP ? 1 : values(copied, (opcode - DUP) % 3);
    int count = opcode == SWAP ? 2 : skipped == 0 ? copied : 2 * copied + skipped;
    int[] targets = new int[count];
    Expr[] values = new Expr[count];
    for (int i = 0; i < count; i++) {
      targets[i] = locals + stack.length + i - (skipped == 0 ? 0 : copied + skipped);
      values[i] = peek(i < copied ? copied - 1 - i : 2 * copied + skipped - 1 - i);
    }
    return new Statement(Action.ASSIGN, targets, values, following());
  }

  /** How many values fill so many slots, starting this far below the top. */
  private int values(int below, int slots) {
    int count = 0;
    for (int filled = 0; filled < slots; count++) {
      filled += Code.isWide(stack[stack.length - 1 - below - count]) ? 2 : 1;
    }
    return count;
  }

  private Statement field(FieldInsnNode access) {
    MemberRef member = new MemberRef(access.owner, access.name, access.desc);
    char type = Descriptors.stackType(access.desc);
    return switch (access.getOpcode()) {
      case GETSTATIC -> push(0, new Expr(Op.STATIC, type, 0, member));
      case PUTSTATIC -> act(Action.STORE, new Expr(Op.STATIC, type, 0, member), peek(0));
      case GETFIELD -> push(1, new Expr(Op.FIELD, type, 0, member, peek(0)));
      default -> act(Action.STORE, new Expr(Op.FIELD, type, 0, member, peek(1)), peek(0));
    };
  }

  private Statement jump(JumpInsnNode jump) {
    int opcode = jump.getOpcode();
    if (opcode == GOTO) {
      return new Statement(Action.ASSIGN, NO_TARGETS, NO_VALUES, new int[] {code.node(jump.label)});
    }
    boolean binary = opcode >= IF_ICMPEQ && opcode <= IF_ACMPNE;
    Expr a = peek(binary ? 1 : 0);
    Expr b = binary ? peek(0) : opcode >= IFNULL ? Expr.NULL : Expr.FALSE;
    // The tests come in the order ==, !=, <, >=, >, <=, each followed by its opposite.
    int test = opcode >= IFNULL ? opcode - IFNULL : (opcode - IFEQ) % 6;
    Expr positive =
        test < 2
            ? Conditions.equal(a, b)
            : test < 4 ? Conditions.less(a, b) : Conditions.less(b, a);
    Expr condition = test % 2 == 0 ? positive : Conditions.not(positive);
    return new Statement(
        Action.IF,
        NO_TARGETS,
        new Expr[] {condition, condition},
        new int[] {code.node(jump.label), node + 1});
  }

  private Statement choice(AbstractInsnNode instruction) {
    List<LabelNode> labels =
        instruction instanceof TableSwitchInsnNode table
            ? table.labels
            : ((LookupSwitchInsnNode) instruction).labels;
    Expr[] values = new Expr[labels.size() + 2];
    int[] next = new int[labels.size() + 1];
    values[0] = peek(0);
    values[1] = peek(0);
    for (int i = 0; i < labels.size(); i++) {
      values[i + 2] =
          Expr.constant(
              'I',
              instruction instanceof TableSwitchInsnNode table
                  ? (long) table.min + i
                  : ((LookupSwitchInsnNode) instruction).keys.get(i));
      next[i] = code.node(labels.get(i));
    }
    next[labels.size()] =
        code.node(
            instruction instanceof TableSwitchInsnNode table
                ? table.dflt
                : ((LookupSwitchInsnNode) instruction).dflt);
    return new Statement(Action.SWITCH, NO_TARGETS, values, next);
  }

  private Statement call(MethodInsnNode call) {
    int opcode = call.getOpcode();
    int count = Type.getArgumentCount(call.desc) + (opcode == INVOKESTATIC ? 0 : 1);
    String flow = Api.flowCall(call);
    char result = Descriptors.stackType(Descriptors.result(call.desc));
    if (flow.startsWith("ass")) {
      return act(flow.startsWith("assume") ? Action.ASSUME : Action.ASSERT, operands(count));
    } else if (!flow.isEmpty() && result != 'L') {
      return push(
          count,
          flow.equals("secret")
              ? Expr.unknown(result)
              : flow.equals("declassify") ? peek(0) : Expr.TRUE);
    }
    Invoke invoke =
        opcode == INVOKESTATIC
            ? Invoke.STATIC
            : opcode == INVOKESPECIAL ? Invoke.SPECIAL : Invoke.VIRTUAL;
    return call(new MemberRef(call.owner, call.name, call.desc), invoke, count);
  }

  private Statement call(MemberRef member, Invoke invoke, int count) {
    Expr[] operands = new Expr[count];
    for (int i = 0; i < count; i++) {
      boolean unconstructed = stack[stack.length - count + i] instanceof LabelNode;
      operands[i] =
          unconstructed
              ? new Expr(Op.NEW, 'L', 0, MemberRef.type(member.owner()))
              : typed(count - 1 - i);
    }
    char result = Descriptors.stackType(Descriptors.result(member.descriptor()));
    int[] targets = result == 'V' ? NO_TARGETS : new int[] {locals + stack.length - count};
    return new Statement(
        Action.CALL,
        targets,
        new Expr[] {new Expr(Op.CALL, result, invoke.ordinal(), member, operands)},
        following());
  }

  private Statement dynamic(InvokeDynamicInsnNode site) {
    int count = Type.getArgumentCount(site.desc);
    if (LambdaBodies.isLambda(site)) {
      Handle body = LambdaBodies.body(site);
      return push(
          count,
          new Expr(
              Op.LAMBDA,
              'L',
              0,
              new MemberRef(body.getOwner(), body.getName(), body.getDesc()),
              operands(count)));
    }
    return call(new MemberRef(site.bsm.getOwner(), site.name, site.desc), Invoke.DYNAMIC, count);
  }
}
