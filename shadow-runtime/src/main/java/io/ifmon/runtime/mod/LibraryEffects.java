package io.ifmon.runtime.mod;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.Callbacks;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.library.Containers;
import io.ifmon.runtime.library.LibraryCall;
import io.ifmon.runtime.library.Sinks;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Thrown;
import io.ifmon.runtime.value.Ref;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a library call that the major run does not make would write and throw. */
final class LibraryEffects {
  private final ModWalk walk;
  private final UntakenCall call;
  private final Model model;

  LibraryEffects(ModWalk walk, UntakenCall call) {
    this.walk = walk;
    this.call = call;
    model = call.model;
  }

  /** Walks everything, and returns what the call may throw. */
  long all() {
    if (!model.sink.isEmpty() && Settings.get().sinks().contains(model.sink)) {
      walk.found.annotation(call.caller, false);
    }
    if (call.target.contract.declassifies()) {
      walk.found.release();
    }
    walk.found.mod.varies |=
        model.varies || !model.isModelled || call.target.contract.secretResult() != null;
    long thrown = model.throwsOn != 0 || mayFail() ? call.target.mayThrow() : 0;
    for (int i = 0; i < call.operands.size(); i++) {
      Ref operand = call.operands.get(i);
      if (operand != null) {
        thrown |= operand.mayBeNull && Model.has(model.nonNull, i) ? Thrown.NULL : 0;
        thrown |=
            i > 0 && Model.has(model.casts, i) && !isOfOneClass(operand, call.types.get(i))
                ? Thrown.UNCHECKED
                : 0;
        for (Object changed :
            Model.has(model.calls, i) ? Callbacks.changedByCalling(operand.object) : List.of()) {
          write(i, Ref.of(changed, 0), false);
        }
        if (!Model.has(model.ignores | model.stores, i)) {
          walk.found.readContents(operand);
        }
        if ((Model.has(model.writes | model.resets | model.links | model.moves, i)
                && !isConsole(i, operand))
            || (i == 0 && mayReorder(operand))) {
          write(i, operand, Model.has(model.moves, i));
        }
      }
    }
    return thrown | new LibraryCallbacks(walk, call).all();
  }

  /** Whether the call is a look-up that moves an entry of a map in access order. */
  private boolean mayReorder(Ref map) {
    if (!model.looksUp()) {
      return false;
    } else if (map.object != null) {
      return Memory.isInAccessOrder(Shadows.backing(map.object));
    }
    Class<?> type = call.target.receiver.type();
    return walk.doubtsContainers
        && (type.isAssignableFrom(LinkedHashMap.class)
            || LinkedHashMap.class.isAssignableFrom(type));
  }

  /** A stream fails only in a stage that sorts, whose own model says so. */
  private boolean mayFail() {
    return !model.fails.isEmpty()
        && (!model.fails.equals("stream") || call.member.name().equals("sorted"));
  }

  private static boolean isOfOneClass(Ref operand, @Nullable ClassInfo declared) {
    return operand.kind == Ref.Kind.NOTHING || operand.ofType(declared).typeIsExact;
  }

  /** The console is an output, whose state nobody reads. */
  private boolean isConsole(int index, Ref operand) {
    return index == 0 && model.sink.equals("console") && Sinks.isConsole(operand.object);
  }

  private static boolean mayWrapAnArray(Object object) {
    Shadow shadow = Shadows.findBacking(object);
    return Shadows.backing(object).getClass().isArray()
        || shadow instanceof ArrayShadow
        || (shadow != null && shadow.group() != null);
  }

  void write(int index, Ref operand, boolean own) {
    if (operand.kind == Ref.Kind.VIEW && !own) {
      write(index, Ref.cast(operand.parts[0]), false);
      return;
    }
    if (operand.isNew()) {
      return;
    }
    Object object = operand.object;
    ClassInfo type =
        object != null
            ? ClassInfo.of(object.getClass())
            : operand.ofType(call.types.get(index)).type;
    if (type == null) {
      walk.found.writeEvery(ClassInfo.of(Object.class));
      walk.found.changeLibraryObject(true);
      return;
    }
    Layout layout = type.layout();
    boolean mayHaveState =
        object == null && !operand.typeIsExact && !layout.hasLibraryState && type.tracked == null;
    if (object == null && (!layout.isUnchanging || mayHaveState)) {
      walk.found.writeEvery(type);
      walk.found.changeLibraryObject(!own);
      for (ClassInfo container :
          own ? List.<ClassInfo>of() : Containers.behind(type, call.member.name())) {
        walk.found.writeEvery(container);
      }
    } else if (object != null && object.getClass().isArray()) {
      walk.found.writeElements(object.getClass(), new Write.State(object, own));
    } else if (object != null && !layout.isUnchanging) {
      walk.found.writeState(new Write.State(object, own));
      walk.found.changeLibraryObject(!own && mayWrapAnArray(object));
    }
    if (LibraryCall.reflectsOn(call.target, index)) {
      for (FieldShadow field : layout.fields) {
        if (!field.isFinal) {
          walk.found.writeField(field, operand, Ref.UNKNOWN);
          walk.found.mod.writtenByCallees.add(field);
        }
      }
    }
  }
}
