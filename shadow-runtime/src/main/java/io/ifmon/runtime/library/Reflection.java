package io.ifmon.runtime.library;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.fault.Fault;
import io.ifmon.runtime.fault.Faults;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Members;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.model.Models;
import io.ifmon.runtime.program.Thrown;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies to the labels what a call does through a reflective object or a handle. */
final class Reflection {
  private Reflection() {}

  /** Finds the members, and reads and checks what must be before they are used. */
  static void before(LibraryCall call) {
    Members members = membersOf(call);
    String special = call.model.special;
    if (special.equals("invoke")) {
      // A minor run may dispatch to another method. Library code may read all that it is given.
      call.input =
          Labels.join(
              call.input,
              isTracked(members)
                  ? Labels.when(receiverLabel(call, members), Labels.CHOSEN)
                  : everything(call, members));
    } else if (special.equals("field-update")) {
      call.frame.returned = Labels.join(call.frame.returned, read(call, members));
    }
    if (!special.equals("field-get")) {
      int label = stored(call, members, 0);
      for (FieldShadow field : members.written) {
        checkPublic(call, field, label);
      }
      // Another thread may see the value before the call returns.
      write(call, members, label, false);
    }
  }

  /** Returns the label of the result. */
  static int after(LibraryCall call, int label) {
    Members members = membersOf(call);
    String special = call.model.special;
    boolean invokes = special.equals("invoke");
    boolean accesses = members.isDirect && members.called.isEmpty() && !members.isUnknown;
    int own = invokes && accesses ? Labels.with(call.input, Labels.CHOSEN) : label;
    int result = special.equals("field-set") ? own : Labels.join(own, read(call, members));
    if (!special.equals("field-get")) {
      write(
          call,
          members,
          stored(call, members, result),
          accesses && !special.equals("field-update"));
    }
    if (members.touchesState && Settings.followsExceptions()) {
      // An index may be out of bounds.
      int index = call.labels.length > 2 ? Labels.join(call.labels[1], call.labels[2]) : 0;
      if (index != 0) {
        call.frame.addPending(call.site.viaException(index), Thrown.UNCHECKED);
      }
    }
    if (invokes && runsLibraryCode(call, members)) {
      int inputs = Labels.join(result, everything(call, members));
      if (members.isUnknown || members.called.stream().anyMatch(Reflection::mayWrite)) {
        raiseOperands(call, members, Labels.join(inputs, call.frame.pc));
      }
    }
    return result;
  }

  static Members membersOf(LibraryCall call) {
    if (call.members == null) {
      call.members = new Members(call.objects[0]);
    }
    return call.members;
  }

  private static int receiverLabel(LibraryCall call, Members members) {
    boolean hasReceiver =
        members.called.size() == 1
            && members.called.get(0) instanceof Method method
            && !Modifier.isStatic(method.getModifiers());
    return hasReceiver && call.labels.length > 1 ? call.labels[1] : 0;
  }

  private static boolean isTracked(Members members) {
    for (Executable method : members.called) {
      if (ClassInfo.of(method.getDeclaringClass()).tracked == null) {
        return false;
      }
    }
    return members.isDirect;
  }

  private static boolean runsLibraryCode(LibraryCall call, Members members) {
    return members.isUnknown || !members.isDirect || (!members.called.isEmpty() && !call.forwarded);
  }

  private static boolean mayWrite(Executable method) {
    Model model = Models.of(ClassInfo.of(method.getDeclaringClass()), Methods.describe(method));
    return (model.writes | model.resets | model.moves) != 0;
  }

  /** The join of all that the arguments and the bound values hold. */
  private static int everything(LibraryCall call, Members members) {
    int label = Labels.joinFrom(0, call.labels);
    for (Object object : objects(call, members)) {
      label = Labels.join(label, Reach.label(object, Depth.CONTENTS, call.site));
    }
    return label;
  }

  /** The arguments, spread out, and the bound values. */
  private static List<Object> objects(LibraryCall call, Members members) {
    List<Object> all = new ArrayList<>(members.bound);
    for (int i = 1; i < call.objects.length; i++) {
      Object object = call.objects[i];
      if (object != null) {
        all.add(object);
      }
      for (Object element :
          object instanceof Object[] array && call.model.forwards ? array : new Object[0]) {
        if (element != null) {
          all.add(element);
        }
      }
    }
    return all;
  }

  /** The objects whose field the call may access, with null for a static field. */
  private static List<@Nullable Object> holders(
      LibraryCall call, Members members, FieldShadow field) {
    List<@Nullable Object> holders = new ArrayList<>(1);
    if (field.isStatic) {
      holders.add(null);
      return holders;
    }
    for (Object object : objects(call, members)) {
      if (field.declaring.type().isInstance(object) && (holders.isEmpty() || !members.isDirect)) {
        holders.add(object);
      }
    }
    return holders;
  }

  private static int read(LibraryCall call, Members members) {
    int label = members.touchesState ? Labels.with(everything(call, members), Labels.CHOSEN) : 0;
    for (FieldShadow field : members.read) {
      for (Object holder : holders(call, members, field)) {
        label = Labels.join(label, field.label(holder));
      }
      label = field.isStatic ? label : Labels.join(label, Labels.inside(holderLabel(call)));
      if (field.secret != null) {
        label = Labels.join(label, call.site.source(field.toString(), field.secret));
      }
    }
    return label;
  }

  private static int holderLabel(LibraryCall call) {
    return call.labels.length > 1 ? call.labels[1] : 0;
  }

  /** The label of what is written, given that of what has been read. */
  private static int stored(LibraryCall call, Members members, int read) {
    int label = Labels.with(Labels.join(call.frame.pc, call.input), Labels.CHOSEN);
    // An update may write or not, by what it finds.
    label = Labels.join(label, Labels.with(read, Labels.CHOSEN));
    boolean hasHolder =
        members.isDirect && members.written.size() == 1 && !members.written.get(0).isStatic;
    for (int i = 1; i < call.labels.length; i++) {
      label =
          Labels.join(
              label,
              i == 1 && hasHolder ? Labels.when(call.labels[1], Labels.CHOSEN) : call.labels[i]);
    }
    boolean spread = call.site.callee.name().equals("invokeWithArguments");
    return spread ? Labels.join(label, everything(call, members)) : label;
  }

  private static void checkPublic(LibraryCall call, FieldShadow field, int label) {
    int shown =
        field.isPublic
            ? Labels.join(
                label,
                Reach.label(call.objects[call.objects.length - 1], Depth.EVERYTHING, call.site))
            : 0;
    if (shown != 0) {
      Faults.raise(Fault.Type.ASSERTION, call.site, "@Public field " + field, shown, 0);
    }
  }

  private static void write(LibraryCall call, Members members, int label, boolean replaces) {
    for (FieldShadow field : members.written) {
      boolean chosen = !field.isStatic && (holderLabel(call) & Labels.IDENTITY) != 0;
      for (Object holder : holders(call, members, field)) {
        if (replaces) {
          field.setLabel(holder, 0);
        }
        field.raise(holder, label);
      }
      if (chosen && Settings.followsBranches()) {
        field.havoc(call.site.viaBranch(holderLabel(call)), false);
      }
    }
    if (members.touchesState) {
      raiseOperands(call, members, label);
    }
  }

  private static void raiseOperands(LibraryCall call, Members members, int label) {
    for (Object object : objects(call, members)) {
      if (!Sinks.isConsole(object)) {
        Shadows.raise(object, Labels.with(label, Labels.CHOSEN));
      }
    }
  }
}
