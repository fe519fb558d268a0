package io.ifmon.agent.summary;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.MethodSummary;
import io.ifmon.runtime.program.Numbers;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes the contents of the attribute. */
public final class Encoder {
  /**
   * Early returns make Mod sets overlap; past this many effects a method's are derived on demand.
   */
  private static final int EFFECTS = 20_000;

  private record Operator(Op op, char type, long number, MemberRef member, int arity) {
    Operator(Expr e) {
      this(e.op, e.type, e.number, e.member, e.arity());
    }
  }

  /** Consecutive members of a set, or bytes of the table of effects. */
  private record Run(int start, int end) {}

  private final Numbers.Writer methods = new Numbers.Writer();

  /** Adds a method, with the Mod sets that this summary gives for the code. */
  public void add(Code code, MethodSummary summary) {
    methods.add(Digest.of(code, summary.program()));
    methods.addSized(new Method(summary).write());
  }

  public byte[] toBytes() {
    ByteBuffer contents = ByteBuffer.allocate(Format.HEADER + methods.size());
    contents.putShort((short) Format.VERSION).putInt(0).put(methods.toBytes());
    return contents.putInt(Short.BYTES, Format.checksum(contents.array())).array();
  }

  private static final class Method {
    private final MethodSummary summary;
    private final Program program;
    private final Map<Operator, Integer> operators = new HashMap<>();
    private final Map<Effect, Run> places = new HashMap<>();
    private final Numbers.Writer effects = new Numbers.Writer();

    Method(MethodSummary summary) {
      this.summary = summary;
      program = summary.program();
      List<Expr> own = Format.operators(program);
      for (int i = 0; i < own.size(); i++) {
        operators.putIfAbsent(new Operator(own.get(i)), i);
      }
    }

    Numbers.Writer write() {
      Numbers.Writer out = new Numbers.Writer();
      for (Handler handler : program.handlers) {
        out.add(handler.rethrows() ? 1 : 0);
      }
      out.addSized(arms(List.of(summary.whole())));
      int written = 0;
      for (int node = 0; node < program.statements.length; node++) {
        if (program.statements[node].branches()) {
          List<Arm> arms = written < EFFECTS ? summary.region(node, false).arms() : List.of();
          written += arms.stream().mapToInt(arm -> 1 + arm.effects().size()).sum();
          expression(program.statements[node].values[1], out);
          out.addSized(arms(arms));
        }
      }
      out.addSized(effects);
      return out;
    }

    private Numbers.Writer arms(List<Arm> arms) {
      Numbers.Writer out = new Numbers.Writer();
      for (Arm arm : arms) {
        runs(runsOf(arm.nodes()), out);
        runs(runsOf(arm.variables()), out);
        runs(runsOf(arm.effects()), out);
        expression(arm.result(), out);
      }
      return out;
    }

    private static List<Run> runsOf(BitSet set) {
      List<Run> runs = new ArrayList<>();
      for (int from = set.nextSetBit(0); from >= 0; from = set.nextSetBit(set.nextClearBit(from))) {
        runs.add(new Run(from, set.nextClearBit(from)));
      }
      return runs;
    }

    private List<Run> runsOf(List<Effect> all) {
      List<Run> runs = new ArrayList<>();
      for (Effect effect : all) {
        Run place = places.computeIfAbsent(effect, this::append);
        boolean goesOn = !runs.isEmpty() && runs.get(runs.size() - 1).end == place.start;
        runs.add(goesOn ? new Run(runs.remove(runs.size() - 1).start, place.end) : place);
      }
      return runs;
    }

    private static void runs(List<Run> runs, Numbers.Writer out) {
      out.add(runs.size());
      for (Run run : runs) {
        out.add(run.start);
        out.add(run.end - run.start);
      }
    }

    private Run append(Effect effect) {
      int start = effects.size();
      Statement statement = program.statements[effect.node()];
      effects.add(effect.node());
      if (Format.keepsOperator(statement)) {
        operands(effect.subject(), effects);
      } else {
        expression(effect.subject(), effects);
      }
      if (statement.action == Action.STORE) {
        expression(effect.value(), effects);
      }
      return new Run(start, effects.size());
    }

    private void expression(Expr e, Numbers.Writer out) {
      int generic = Format.GENERICS.indexOf(e.op);
      if (e.op == Op.VAR) {
        out.add(Format.VARIABLE + Format.FORMS * typed(e.index(), e));
      } else if (generic >= 0) {
        out.add(Format.GENERIC + Format.FORMS * typed(generic, e));
        if (e.op == Op.CONST || e.op == Op.UNKNOWN) {
          out.add(e.number);
        }
      } else {
        long place = Objects.requireNonNull(operators.get(new Operator(e)));
        out.add(Format.OPERATOR + Format.FORMS * place);
      }
      operands(e, out);
    }

    private static long typed(long index, Expr e) {
      return index * Format.TYPES.length() + Format.TYPES.indexOf(e.type);
    }

    private void operands(Expr e, Numbers.Writer out) {
      for (int i = 0; i < e.arity(); i++) {
        expression(e.operand(i), out);
      }
    }
  }
}
