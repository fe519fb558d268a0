package io.ifmon.agent.summary;

import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/** What writing and reading the attribute agree on. docs/summaries.md gives the format. */
final class Format {
  static final int VERSION = 2;

  /** The bytes of the version and the checksum. */
  static final int HEADER = 6;

  static final String TYPES = "IJFDLV";

  // An expression starts with a number, whose remainder by FORMS is one of these.
  static final int VARIABLE = 0;
  static final int GENERIC = 1;
  static final int OPERATOR = 2;
  static final int FORMS = 3;

  /** The operators that any method's summary may use. */
  static final List<Op> GENERICS = List.of(Op.CONST, Op.UNKNOWN, Op.NULL, Op.LT, Op.EQ, Op.IF);

  private Format() {}

  static int checksum(byte[] contents) {
    CRC32 check = new CRC32();
    check.update(contents, HEADER, contents.length - HEADER);
    return (int) check.getValue();
  }

  /**
   * The other operators, in the order in which the code has them. A summary names them by their
   * place here, and so cannot speak of a member that the code does not.
   */
  static List<Expr> operators(Program program) {
    List<Expr> all = new ArrayList<>();
    for (Statement statement : program.statements) {
      for (int i = 0; !statement.branches() && i < statement.values.length; i++) {
        addOperators(statement.values[i], all);
      }
    }
    return all;
  }

  private static void addOperators(Expr e, List<Expr> all) {
    if (e.op != Op.VAR && !GENERICS.contains(e.op)) {
      all.add(e);
    }
    for (int i = 0; i < e.arity(); i++) {
      addOperators(e.operand(i), all);
    }
  }

  /** Whether the subject of the statement's effect is its own operator, on other operands. */
  static boolean keepsOperator(Statement statement) {
    return statement.action != Action.ASSUME
        && statement.action != Action.ASSERT
        && statement.values[0].op != Op.VAR;
  }
}
