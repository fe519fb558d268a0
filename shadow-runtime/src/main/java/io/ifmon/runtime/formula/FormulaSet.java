package io.ifmon.runtime.formula;

import io.ifmon.runtime.program.Conditions;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The finite set of formulas that can be in one method's Δ, each with its bit. */
public final class FormulaSet {
  public static final int CAPACITY = Long.SIZE;
  public static final FormulaSet EMPTY = new FormulaSet(List.of(), new BitSet());

  private final List<Expr> formulas;
  private final Map<Expr, Integer> bits = new HashMap<>();
  private final List<BitSet> variables = new ArrayList<>();
  private final BitSet booleans;

  /**
   * Numbers the formulas.
   *
   * @param formulas the key of {@code e} for each {@code A(e)}, and each implication
   * @param booleans the variables that are known to hold only 0 or 1
   */
  public FormulaSet(List<Expr> formulas, BitSet booleans) {
    this.formulas = formulas;
    this.booleans = booleans;
    for (Expr formula : formulas) {
      bits.put(formula, variables.size());
      BitSet free = new BitSet();
      formula.freeVariables(free);
      variables.add(free);
    }
  }

  public boolean isEmpty() {
    return formulas.isEmpty();
  }

  public Expr get(int bit) {
    return formulas.get(bit);
  }

  /** The bit of agreement on the expression, or -1 if Δ cannot hold that. */
  public int bit(Expr e) {
    return formulas.isEmpty() ? -1 : bits.getOrDefault(Conditions.key(e), -1);
  }

  public BitSet variablesOf(int bit) {
    return variables.get(bit);
  }

  /** The formulas that an assignment to the variable kills. */
  public long killedBy(int variable) {
    long mask = 0;
    for (int bit = 0; bit < formulas.size(); bit++) {
      mask |= variables.get(bit).get(variable) ? 1L << bit : 0;
    }
    return mask;
  }

  boolean isBoolean(Expr e) {
    return e.op == Op.VAR
        ? booleans.get(e.index())
        : e.member.descriptor().endsWith("Z")
            || (e.op == Op.ELEMENT && e.member.owner().equals("[Z"));
  }
}
