package io.ifmon.runtime.hot;

import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.hot.Term.Constant;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;

/**
 * Something that may throw in the arms not taken, with what shows that it does not.
 *
 * @param paths the paths of the {@link ClosedForm} that get there
 * @param op the operator that is checked, or {@link Op#UNKNOWN} if nothing can show it
 * @param subject the object, array length or divisor
 */
record Check(long paths, Op op, Term subject, Term index) {
  static Check of(long paths, Effect effect, Terms terms) {
    Expr e = effect.subject();
    boolean storesAReference = effect.action() == Action.STORE && e.type == 'L';
    if (effect.action() == Action.STORE || effect.action() == Action.ASSIGN) {
      if (e.op == Op.FIELD || e.op == Op.LENGTH) {
        return notNull(paths, terms.of(e.operand(0)));
      } else if (e.op == Op.ELEMENT && !storesAReference) {
        Term length = new Term.Length(terms.of(e.operand(0)));
        return new Check(paths, Op.ELEMENT, length, terms.of(e.operand(1)));
      } else if (e.op == Op.DIV || e.op == Op.REM) {
        return new Check(paths, Op.DIV, terms.of(e.operand(1)), Constant.UNKNOWN);
      }
    }
    return always(paths);
  }

  static Check notNull(long paths, Term object) {
    return new Check(paths, Op.FIELD, object, Constant.UNKNOWN);
  }

  static Check always(long paths) {
    return new Check(paths, Op.UNKNOWN, Constant.UNKNOWN, Constant.UNKNOWN);
  }

  boolean passes(Snapshot inputs) {
    if (op == Op.FIELD) {
      return subject.isNeverNull(inputs);
    }
    long value = subject.number(inputs);
    long at = index.number(inputs);
    return op == Op.DIV ? value != 0 && value != Term.NO_NUMBER : at >= 0 && at < value;
  }
}
