package io.ifmon.runtime.frame;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.Sites;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Thrown;
import java.util.List;

/**
 * What one method's handlers do with some exceptions from one instruction.
 *
 * @param handled whether any handler may run, even one that rethrows
 * @param carriesOn whether one may catch an exception and carry on
 * @param escaping the exceptions that may leave the method
 */
public record Catching(boolean handled, boolean carriesOn, long escaping) {
  private static final String FAULT = "io/ifmon/SecurityFault";

  public static Catching at(NodeSite site, long types) {
    return site.covered ? at(site.method, site.node, types) : new Catching(false, false, types);
  }

  public static Catching at(TrackedMethod method, int node, long types) {
    boolean handled = false;
    boolean carriesOn = false;
    long left = types;
    for (Handler handler : method.summary().program().handlers) {
      // The fault itself is outside the guarantee, so a handler for it opens no branch.
      if (left != 0 && handler.covers(node) && !FAULT.equals(handler.type())) {
        long certain = Thrown.alwaysCaught(left, handler.type());
        if (certain != 0
            || (left & Thrown.ANY) != 0
            || ((left & Thrown.UNCHECKED) != 0 && isUnchecked(method, handler))) {
          handled = true;
          carriesOn |= !handler.rethrows();
          left &= handler.rethrows() ? -1L : ~certain;
        }
      }
    }
    return new Catching(handled, carriesOn, left);
  }

  private static boolean isUnchecked(TrackedMethod method, Handler handler) {
    String name = handler.type();
    ClassInfo type = name == null ? null : method.owner.find(name);
    return type == null || RuntimeException.class.isAssignableFrom(type.type());
  }

  /** Whether a frame up to the outermost tracked one could catch one of these and carry on. */
  public static boolean above(Frame frame, long types) {
    return (types & ~frame.uncaught) != 0 && ask(frame, types);
  }

  private static boolean ask(Frame frame, long types) {
    if ((types & frame.catchable) != 0) {
      return true;
    }
    // Most methods are brief, and would pay more to remember the answer than to ask a near caller.
    Frame asked = frame;
    for (int hops = 0;
        hops < 3
            && (types & ~(asked.judged | asked.uncaught)) != 0
            && asked.entry == null
            && !asked.isRoot();
        hops++) {
      if (((NodeSite) Sites.get(asked.caller.site)).covered) {
        break;
      }
      asked = asked.caller;
    }
    boolean catchable =
        (types & ~(asked.judged | asked.uncaught)) == 0
            ? (types & asked.catchable) != 0
            : learn(frame, types);
    frame.uncaught |= catchable ? 0 : types;
    return catchable;
  }

  private static boolean learn(Frame frame, long types) {
    for (long rest = types & ~frame.judged; rest != 0; rest &= rest - 1) {
      long type = Long.lowestOneBit(rest);
      frame.catchable |= judge(frame, type) ? type : 0;
      frame.judged |= type;
      frame.unusual = true;
    }
    return (types & frame.catchable) != 0;
  }

  private static boolean judge(Frame start, long type) {
    long thrown = type;
    Frame frame = start;
    for (; !frame.isRoot(); frame = frame.caller) {
      if (frame != start && (frame.judged & thrown) == thrown) {
        return (frame.catchable & thrown) != 0;
      }
      Entry entry = frame.entry;
      if (entry != null && !entry.isDirect) {
        if (entry.isAwaited) {
          return true;
        }
        if (frame.caller.isRoot() && frame.context.ancestors.count() == 0) {
          return false;
        }
        if (entry.call == null || entry.call.model.catches) {
          return true;
        }
        // Library code may wrap what it lets through.
        thrown = Thrown.ANY;
      }
      if (at((NodeSite) Sites.get(frame.caller.site), thrown).carriesOn) {
        return true;
      }
    }
    List<Ancestors.Ancestor> ancestors = frame.context.ancestors.list();
    for (Ancestors.Ancestor ancestor :
        ancestors.subList(Math.min(1, ancestors.size()), ancestors.size())) {
      for (CallSite call : ancestor.calls()) {
        if (at(call, thrown).carriesOn) {
          return true;
        }
      }
      if (ancestor.calledLibrary()) {
        return true;
      }
    }
    return false;
  }
}
