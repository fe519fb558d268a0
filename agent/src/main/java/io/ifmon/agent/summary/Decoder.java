package io.ifmon.agent.summary;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Region;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Reads the contents of the attribute. Whatever is wrong with them only makes it read nothing. */
final class Decoder {
  static final String TYPES = "IJFDLV";
  private static final int DEEPEST = 400;
  private static final Op[] OPS = Op.values();
  private static final Action[] ACTIONS = Action.values();

  private record Stored(long digest, int start) {}

  private final byte[] bytes;
  private final Map<String, Stored> methods = new HashMap<>();
  private String[] strings = {};
  private int at;
  private int variables;

  private Decoder(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Null if the contents are of another version, or damaged. */
  static @Nullable Decoder of(byte[] bytes) {
    if (bytes.length < 6) {
      return null;
    }
    java.nio.ByteBuffer header = java.nio.ByteBuffer.wrap(bytes);
    CRC32 check = new CRC32();
    check.update(bytes, 6, bytes.length - 6);
    if (header.getShort() != Encoder.VERSION || header.getInt() != (int) check.getValue()) {
      return null;
    }
    try {
      Decoder decoder = new Decoder(bytes);
      decoder.index();
      return decoder;
    } catch (IndexOutOfBoundsException damaged) {
      return null;
    }
  }

  private void index() {
    at = 6;
    strings = new String[count()];
    for (int i = 0; i < strings.length; i++) {
      char[] text = new char[count()];
      for (int c = 0; c < text.length; c++) {
        text[c] = (char) number();
      }
      strings[i] = new String(text);
    }
    for (int left = count(); left > 0; left--) {
      String signature = string() + string();
      long digest = number();
      int length = count();
      methods.put(signature, new Stored(digest, at));
      at += length;
    }
  }

  /** Null if the method has no summary, or one that is stale or damaged. */
  @Nullable Summary summary(Code code) {
    Stored stored = methods.get(code.method.name + code.method.desc);
    if (stored == null || stored.digest != Digest.of(code)) {
      return null;
    }
    try {
      at = stored.start;
      return read(code);
    } catch (IndexOutOfBoundsException damaged) {
      return null;
    }
  }

  private Summary read(Code code) {
    int size = code.instructions.length;
    variables = code.method.maxLocals + code.maxStack + 1;
    List<Handler> handlers = new ArrayList<>();
    for (int i = 0, count = count(); i < Math.max(count, code.method.tryCatchBlocks.size()); i++) {
      TryCatchBlockNode block = code.method.tryCatchBlocks.get(Objects.checkIndex(i, count));
      handlers.add(
          new Handler(
              code.node(block.start),
              code.node(block.end),
              code.node(block.handler),
              block.type,
              number() != 0));
    }
    Plausibility plausible = new Plausibility(code);
    Statement[] statements = new Statement[size];
    int[] joins = new int[size];
    int[] farJoins = handlers.isEmpty() ? joins : new int[size];
    for (int node = 0; node < size; node++) {
      Action action = ACTIONS[below(ACTIONS.length, 0)];
      int[] targets = numbers(variables, 0);
      int[] next = numbers(size, node);
      Expr[] values = new Expr[count()];
      for (int i = 0; i < values.length; i++) {
        values[i] = expression(0);
      }
      statements[node] = new Statement(action, targets, values, next);
      require(plausible.statement(node, statements[node]));
      joins[node] = below(size + 1, node + 1) - 1;
      farJoins[node] = handlers.isEmpty() ? joins[node] : below(size + 1, node + 1) - 1;
    }
    Arm whole = arm(statements, plausible);
    List<Region> regions = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      int branch = below(size, 0);
      List<Arm> arms = new ArrayList<>();
      for (int count = count(); count > 0; count--) {
        arms.add(arm(statements, plausible));
      }
      regions.add(new Region(branch, joins[branch], arms));
      require(plausible.region(regions.get(regions.size() - 1)));
    }
    return new Summary(
        new Analysis(code, new Program(statements, handlers, code.method.maxLocals, variables)),
        joins,
        farJoins,
        whole,
        regions);
  }

  private static void require(boolean plausible) {
    if (!plausible) {
      throw new IndexOutOfBoundsException();
    }
  }

  private Arm arm(Statement[] statements, Plausibility plausible) {
    int entry = below(statements.length, 0);
    BitSet nodes = set(statements.length);
    BitSet assigned = set(variables);
    List<Effect> effects = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      int node = below(statements.length, 0);
      effects.add(new Effect(node, statements[node].action, expression(0), expression(0)));
      require(plausible.effect(effects.get(effects.size() - 1)));
    }
    Expr result = expression(0);
    require(plausible.expression(result));
    return new Arm(entry, nodes, assigned, effects, result);
  }

  private Expr expression(int depth) {
    Objects.checkIndex(depth, DEEPEST);
    Op op = OPS[below(OPS.length, 0)];
    int form = below(2 * TYPES.length(), 0);
    long number = op == Op.VAR ? below(variables, 0) : number();
    MemberRef member =
        form < TYPES.length() ? Expr.NULL.member : new MemberRef(string(), string(), string());
    Expr[] operands = new Expr[count()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = expression(depth + 1);
    }
    return new Expr(op, TYPES.charAt(form % TYPES.length()), number, member, operands);
  }

  private BitSet set(int size) {
    int[] bounds = numbers(size + 1, 0);
    BitSet set = new BitSet();
    for (int i = 0; i < bounds.length; i += 2) {
      set.set(bounds[i], bounds[i + 1]);
    }
    return set;
  }

  private int[] numbers(int bound, int base) {
    int[] values = new int[count()];
    for (int i = 0; i < values.length; i++) {
      values[i] = below(bound, base);
    }
    return values;
  }

  private String string() {
    return strings[below(strings.length, 0)];
  }

  /** A number of items, each of which takes at least a byte. */
  private int count() {
    return below(bytes.length - at, 0);
  }

  private int below(int bound, int base) {
    return (int) Objects.checkIndex(number() + base, bound);
  }

  private long number() {
    long zigzag = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      zigzag |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
  }
}
