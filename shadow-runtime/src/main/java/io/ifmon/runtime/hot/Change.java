package io.ifmon.runtime.hot;

import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.frame.Snapshot;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.mod.OwnContainers;
import io.ifmon.runtime.mod.Write;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import java.util.Arrays;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** A call in the arms not taken, which for some receivers of the JDK's changes that one object. */
final class Change {
  private record Verdict(Layout layout, boolean changesOnlyIt) {}

  /** The paths of the {@link ClosedForm} that make it. */
  final long paths;

  /** What stands for it with any other receiver. */
  final ModSet anywhere;

  private final TrackedMethod method;
  private final Effect effect;
  private final Term receiver;
  private @Nullable Verdict last;

  Change(long paths, ModSet anywhere, TrackedMethod method, Effect effect, Term receiver) {
    this.paths = paths;
    this.anywhere = anywhere;
    this.method = method;
    this.effect = effect;
    this.receiver = receiver;
  }

  /** The object that the call is made on, or null if that is not known. */
  @Nullable Object receiver(Snapshot inputs) {
    Object object = receiver.object(inputs, Term.SAME);
    return object == Term.NO_OBJECT ? null : object;
  }

  /**
   * Whether the receiver may run an order, or is a view of a container of the application's. Only
   * Mod for that very object covers those.
   */
  static boolean mayCallBack(Object object) {
    Object container = Shadows.backing(object);
    Layout layout = Layout.ofObject(container);
    return layout.comparatorOf(container) != null
        || layout.comparesItsElements(container)
        || (container != object && OwnContainers.isViewOfOne(object));
  }

  /**
   * The one write of a call on this receiver, which calls nothing back, or null if it may do more.
   */
  @Nullable Write write(@Nullable Object object) {
    if (object == null) {
      return null;
    }
    Verdict known = last;
    known = known != null && known.layout.describes(object) ? known : judge(object);
    return known != null && known.changesOnlyIt ? new Write.State(object, false) : null;
  }

  @DontInline
  private @Nullable Verdict judge(Object object) {
    try {
      Layout layout = Layout.ofObject(object);
      Verdict found =
          new Verdict(layout, layout.type.isJdk && layout.isOwnContainer() && changesOnly(layout));
      last = found;
      return found;
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, method);
      return null;
    }
  }

  private boolean changesOnly(Layout layout) {
    Expr call = effect.subject();
    Target target = Target.on(layout.type, method.owner, call.member);
    // A quick call runs nothing that its receiver holds, so a new receiver shows all else.
    if (target.quick() == null
        || target.model.moves != 0
        || !Model.has(target.model.writes | target.model.resets, 0)) {
      return false;
    }
    Expr[] operands = new Expr[call.arity()];
    Arrays.setAll(operands, call::operand);
    operands[0] = new Expr(Op.NEW, 'L', 0, MemberRef.type(layout.type.name.replace('.', '/')));
    Effect onANewOne =
        new Effect(effect.node(), effect.action(), call.with(operands), effect.value());
    return ModSets.ofEffect(method, onANewOne).writes.isEmpty();
  }
}
