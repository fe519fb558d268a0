package io.ifmon.agent.summary;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.MethodSummary;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Region;
import io.ifmon.runtime.program.Statement;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** Writes the contents of the attribute. docs/summaries.md gives the format. */
public final class Encoder {
  static final int VERSION = 1;

  /**
   * Early returns make Mod sets overlap; past this many effects a method's are derived on demand.
   */
  private static final int EFFECTS = 20_000;

  private final Map<String, Integer> strings = new LinkedHashMap<>();
  private final ByteArrayOutputStream methods = new ByteArrayOutputStream();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int count;

  /** Adds a method, with the Mod sets that this summary gives for the code. */
  public void add(Code code, MethodSummary summary) {
    out.reset();
    program(summary);
    arm(summary.whole());
    List<Region> regions = new ArrayList<>();
    Statement[] statements = summary.program().statements;
    for (int node = 0, effects = 0; node < statements.length && effects < EFFECTS; node++) {
      if (statements[node].branches()) {
        regions.add(summary.region(node, false));
        effects +=
            regions.get(regions.size() - 1).arms().stream()
                .mapToInt(arm -> 1 + arm.effects().size())
                .sum();
      }
    }
    number(regions.size());
    for (Region region : regions) {
      number(region.branch());
      number(region.arms().size());
      region.arms().forEach(this::arm);
    }
    byte[] body = out.toByteArray();
    out.reset();
    string(code.method.name);
    string(code.method.desc);
    number(Digest.of(code));
    number(body.length);
    methods.writeBytes(out.toByteArray());
    methods.writeBytes(body);
    count++;
  }

  public byte[] toBytes() {
    out.reset();
    number(strings.size());
    for (String text : strings.keySet()) {
      number(text.length());
      text.chars().forEach(this::number);
    }
    number(count);
    out.writeBytes(methods.toByteArray());
    byte[] body = out.toByteArray();
    CRC32 check = new CRC32();
    check.update(body);
    return java.nio.ByteBuffer.allocate(6 + body.length)
        .putShort((short) VERSION)
        .putInt((int) check.getValue())
        .put(body)
        .array();
  }

  private void program(MethodSummary summary) {
    Program program = summary.program();
    number(program.handlers.size());
    for (Handler handler : program.handlers) {
      number(handler.rethrows() ? 1 : 0);
    }
    for (int node = 0; node < program.statements.length; node++) {
      Statement statement = program.statements[node];
      number(statement.action.ordinal());
      numbers(statement.targets, 0);
      numbers(statement.next, node);
      number(statement.values.length);
      Arrays.stream(statement.values).forEach(this::expression);
      number(summary.join(node) - (long) node);
      if (!program.handlers.isEmpty()) {
        number(summary.farJoin(node) - (long) node);
      }
    }
  }

  private void arm(Arm arm) {
    number(arm.entry());
    set(arm.nodes());
    set(arm.variables());
    number(arm.effects().size());
    for (Effect effect : arm.effects()) {
      number(effect.node());
      expression(effect.subject());
      expression(effect.value());
    }
    expression(arm.result());
  }

  private void expression(Expr e) {
    boolean named = !e.member.equals(Expr.NULL.member);
    number(e.op.ordinal());
    number(Decoder.TYPES.indexOf(e.type) + (named ? Decoder.TYPES.length() : 0));
    number(e.number);
    if (named) {
      string(e.member.owner());
      string(e.member.name());
      string(e.member.descriptor());
    }
    number(e.arity());
    for (int i = 0; i < e.arity(); i++) {
      expression(e.operand(i));
    }
  }

  /** A set, as the bounds of its runs. */
  private void set(BitSet set) {
    List<Integer> bounds = new ArrayList<>();
    for (int from = set.nextSetBit(0); from >= 0; from = set.nextSetBit(set.nextClearBit(from))) {
      bounds.addAll(List.of(from, set.nextClearBit(from)));
    }
    numbers(bounds.stream().mapToInt(Integer::intValue).toArray(), 0);
  }

  private void numbers(int[] values, int base) {
    number(values.length);
    for (int value : values) {
      number((long) value - base);
    }
  }

  private void string(String text) {
    number(strings.computeIfAbsent(text, added -> strings.size()));
  }

  /** Zigzag, then seven bits to a byte from the low end. */
  private void number(long value) {
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.write((int) (rest & 0x7F) | 0x80);
    }
    out.write((int) rest);
  }
}
