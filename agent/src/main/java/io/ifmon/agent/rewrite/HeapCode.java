package io.ifmon.agent.rewrite;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.code.ArraySite;
import io.ifmon.runtime.code.FieldSite;
import io.ifmon.runtime.code.NodeSite;
import io.ifmon.runtime.code.TrackedField;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * The code for fields and arrays. An operand that may be null is only ever duplicated, never
 * reloaded, so that the JVM's message for a null pointer still names it.
 */
final class HeapCode {
  private final Cursor at;
  private final ClassNode owner;

  HeapCode(Cursor at, ClassNode owner) {
    this.at = at;
    this.owner = owner;
  }

  /** Emits the code for a read or an allocation, and returns false if the value is neither. */
  boolean load(Expr value) {
    switch (value.op) {
      case FIELD -> readField(value);
      case STATIC -> {
        at.execute();
        at.out
            .push(new FieldSite(at.position(), value.member, false).register())
            .hook("Fields.readStatic(I)I");
        result(0);
      }
      case ELEMENT -> {
        // array index → array index array index
        at.out.op(Opcodes.DUP2).label(at.labels.peek(1)).label(at.labels.peek(0));
        at.out
            .at(new ArraySite(at.position(), value.member.owner(), at.expression(0), false))
            .hook("Elements.load(LIIIRI)I");
        result(2);
        at.execute();
      }
      case LENGTH -> {
        at.out
            .dup('L')
            .label(at.labels.peek(0))
            .at(new NodeSite(at.position()))
            .hook("Elements.length(LIRI)I");
        result(1);
        at.execute();
      }
      case NEW -> allocate(value);
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Takes the label that a hook has returned as that of the instruction's result. */
  private void result(int popped) {
    at.labels.truncate(at.labels.size() - popped);
    at.labels.replace(0, at.labels.capture());
  }

  private @Nullable FieldNode declared(MemberRef field) {
    for (int i = 0; field.owner().equals(owner.name) && i < owner.fields.size(); i++) {
      if (owner.fields.get(i).name.equals(field.name())) {
        return owner.fields.get(i);
      }
    }
    return null;
  }

  private void readField(Expr value) {
    FieldNode field = declared(value.member);
    FieldSite site = new FieldSite(at.position(), value.member, false);
    int[] reference = at.labels.peek(0);
    if (field != null && (field.access & Opcodes.ACC_VOLATILE) == 0) {
      at.out.dup('L').label(reference).at(site).hook("Fields.read(LIRI)I");
      result(1);
      at.execute();
      return;
    }
    // A volatile field's label is written before its value, and so must be read after it.
    if (reference.length > 0) {
      at.out
          .dup('L')
          .label(reference)
          .at(new NodeSite(at.position()))
          .hook("Throws.ifAbsent(LIRI)V");
    }
    at.out.dup('L').store('L', at.slots.aside(0));
    at.execute();
    at.out.load('L', at.slots.aside(0)).label(reference).at(site).hook("Fields.read(LIRI)I");
    result(1);
  }

  private void allocate(Expr value) {
    int dimensions = value.arity();
    int[] lengths = at.labels.joinOfTop(dimensions);
    for (int i = 0; lengths.length > 0 && i < dimensions; i++) {
      at.out.store('I', at.slots.aside(i));
    }
    for (int i = dimensions - 1; lengths.length > 0 && i >= 0; i--) {
      at.out.load('I', at.slots.aside(i)).dup('I').label(at.labels.peek(i));
      at.out
          .at(new ArraySite(at.position(), value.member.owner(), at.expression(i), false))
          .hook("Elements.sizing(IIRI)V");
    }
    at.execute();
    if (dimensions > 0) {
      at.out.dup('L').push(dimensions).label(lengths).hook("Elements.made(LII)V");
    }
    at.labels.replace(dimensions, LabelStack.AGREED);
  }

  void store() {
    Expr location = at.statement().values[0];
    switch (location.op) {
      case STATIC -> writeStatic(location);
      case FIELD -> writeField(location);
      default -> writeElement(location);
    }
    at.execute();
  }

  private void writeStatic(Expr location) {
    MemberRef field = location.member;
    if (declared(field) == null) {
      // The class's initialiser must run first, or it would overwrite the label.
      at.out.add(
          new FieldInsnNode(Opcodes.GETSTATIC, field.owner(), field.name(), field.descriptor()));
      at.out.op(Code.isWide(at.type(0)) ? Opcodes.POP2 : Opcodes.POP);
    }
    at.out.op(location.type == 'L' ? Opcodes.DUP : Opcodes.ACONST_NULL).label(at.labels.peek(0));
    at.out.at(new FieldSite(at.position(), field, false)).hook("Fields.writeStatic(LIRI)V");
  }

  private void writeField(Expr location) {
    // object value → object object, with the value set aside
    at.out.store(location.type, at.slots.aside(0)).dup('L');
    if (Opcodes.UNINITIALIZED_THIS.equals(at.type(1))) {
      String shadow = new TrackedField(location.member.name(), "", 0, null, false).shadowName();
      at.out
          .label(at.labels.peek(0))
          .frame()
          .hook("Fields.stampEarly(IR)I")
          .add(new FieldInsnNode(Opcodes.PUTFIELD, owner.name, shadow, "I"));
    } else {
      if (location.type == 'L') {
        at.out.load('L', at.slots.aside(0));
      }
      FieldSite site =
          new FieldSite(
              at.position(), location.member, at.method.name.equals("<init>") && at.isThis(1));
      at.out.label(at.labels.peek(1)).label(at.labels.peek(0)).at(site);
      at.out.hook(location.type == 'L' ? "Fields.write(LLIIRI)V" : "Fields.write(LIIRI)V");
    }
    at.out.load(location.type, at.slots.aside(0));
  }

  private void writeElement(Expr location) {
    boolean initialises = at.expression(2).op == Op.NEW;
    if (initialises
        && at.labels.joinOfTop(3).length == 0
        && at.expression(2).operand(0).op == Op.CONST) {
      // A constant in a new array's initialiser; tables of these can fill a whole method.
      return;
    }
    // array index value → array index array index, with the value set aside
    at.out.store(location.type, at.slots.aside(0)).op(Opcodes.DUP2);
    if (location.type == 'L') {
      at.out.load('L', at.slots.aside(0));
    }
    at.out.label(at.labels.peek(2)).label(at.labels.peek(1)).label(at.labels.peek(0));
    ArraySite site =
        new ArraySite(at.position(), location.member.owner(), at.expression(1), initialises);
    site.storedType = at.type(0) instanceof String type ? type : null;
    at.out.at(site);
    at.out.hook(location.type == 'L' ? "Elements.store(LILIIIRI)V" : "Elements.store(LIIIIRI)V");
    at.out.load(location.type, at.slots.aside(0));
  }
}
