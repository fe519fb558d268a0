package io.ifmon.runtime.join;

import io.ifmon.runtime.frame.NamedField;
import io.ifmon.runtime.interval.IntervalAnalysis;
import io.ifmon.runtime.interval.Outcome;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.value.Range;
import io.ifmon.runtime.value.Ref;
import io.ifmon.runtime.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paper's value-sensitive monitor, in reduced product with Mod: it keeps what Mod keeps, and
 * what an interval analysis of the other arms shows that they end with ({@code tofor}).
 */
final class IntervalMonitor implements Monitor {
  static final Monitor INSTANCE = new IntervalMonitor();

  private IntervalMonitor() {}

  @Override
  public int variable(
      OtherArms arms, int variable, char type, long bits, @Nullable Object reference, int label) {
    int underMod = ModMonitor.INSTANCE.variable(arms, variable, type, bits, reference, label);
    if (type == 'L' ? Labels.coversReference(label, underMod) : Labels.covers(label, underMod)) {
      return underMod;
    }
    Outcome outcome = arms.intervals();
    if (outcome == null) {
      return underMod;
    }
    Value other = outcome.variable(variable, type);
    if (other == null
        || (other instanceof Range range
            ? range.isSingleton() && range.low() == bits && type != 'L'
            : ((Ref) other).isExactly(reference))) {
      return label;
    }
    int kept = Labels.join(label, arms.branch.lowered(variable));
    return other instanceof Ref ref
        ? Labels.contents(underMod) | (kept & Labels.CHOSEN) | (underMod & flags(ref, reference))
        : underMod;
  }

  /** In what ways the other arms' reference may differ from the major run's. */
  private static int flags(Ref other, @Nullable Object major) {
    boolean sameClass =
        other.kind == Ref.Kind.NOTHING
            || (major != null
                && other.typeIsExact
                && other.type != null
                && other.type.refersTo(major.getClass()));
    boolean harmless =
        other.kind == Ref.Kind.NOTHING
            || other.kind == Ref.Kind.FRESH
            || (other.kind == Ref.Kind.EXACT && other.object == major)
            || (other.type != null && other.typeIsExact && other.type.layout().isLeaf);
    // A new object may hold old ones, which reads through it learn from its having some flag.
    int fresh =
        other.kind == Ref.Kind.FRESH && (other.type == null || !other.type.layout().isLeaf)
            ? Labels.CLASS
            : 0;
    return (other.mayBeNull || major == null ? Labels.PRESENCE : 0)
        | (sameClass ? fresh : Labels.CLASS)
        | (harmless ? 0 : Labels.IDENTITY);
  }

  @Override
  public boolean keepsFormulasOver(OtherArms arms, BitSet variables) {
    if (ModMonitor.INSTANCE.keepsFormulasOver(arms, variables)) {
      return true;
    }
    Outcome outcome = arms.intervals();
    return outcome != null && !outcome.assigned().intersects(variables);
  }

  @Override
  public boolean isAlone(OtherArms arms) {
    Outcome outcome = arms.intervals();
    return outcome != null && !outcome.reachesJoin();
  }

  @Override
  public ModSet heap(OtherArms arms) {
    ModSet mod = arms.mod();
    if (arms.isFutile() || (mod.isTooLarge && IntervalAnalysis.entersAnArm(arms))) {
      return mod;
    }
    boolean harmless = !mod.addsTo(arms.branch.label) && !arms.mayThrowToACatcher(mod);
    Outcome outcome = harmless ? null : arms.intervals();
    return outcome == null ? mod : arms.modWithin(outcome);
  }

  @Override
  public List<NamedField> restored(OtherArms arms) {
    List<NamedField> named = arms.branch.named();
    List<NamedField> restored = named.isEmpty() ? List.of() : new ArrayList<>();
    for (int i = 0; i < named.size(); i++) {
      NamedField field = named.get(i);
      Outcome outcome = Labels.covers(field.own(), arms.branch.label) ? null : arms.intervals();
      if (outcome != null
          && (!outcome.reachesJoin()
              || (outcome.named(i) instanceof Range range
                  && range.isSingleton()
                  && range.low() == field.field.bits(field.holder)))) {
        restored.add(field);
      }
    }
    return restored;
  }
}
