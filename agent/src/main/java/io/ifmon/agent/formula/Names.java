package io.ifmon.agent.formula;

import io.ifmon.agent.analysis.Translation;
import io.ifmon.agent.bytecode.Parameters;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDefinition;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** What the names in a method's formulas mean. Other classes are read, and never loaded. */
public final class Names {
  private final ClassNode owner;
  private final MethodNode method;
  private final List<String> parameters;
  private final int resultVariable;
  private final byte @Nullable [] classBytes;
  private final @Nullable ClassLoader loader;
  private @Nullable TypePool pool;

  /**
   * The names of one method.
   *
   * @param classBytes the owner as it is being defined, or null if the loader has its file
   * @param resultVariable the variable that {@code result} means, or -1 on entry
   */
  public Names(
      ClassNode owner,
      byte @Nullable [] classBytes,
      @Nullable ClassLoader loader,
      MethodNode method,
      int resultVariable) {
    this.owner = owner;
    this.classBytes = classBytes;
    this.loader = loader;
    this.method = method;
    this.resultVariable = resultVariable;
    parameters = Parameters.names(method);
  }

  private boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  /** A parameter, {@code this}, {@code result} or a field; null if the name is none of those. */
  @Nullable Typed variable(String name) {
    String result = Descriptors.result(method.desc);
    if (name.equals("result") && resultVariable >= 0 && !result.equals("V")) {
      return new Typed(Expr.variable(Descriptors.stackType(result), resultVariable), result);
    }
    Type[] types = Type.getArgumentTypes(method.desc);
    for (int i = 0, written = 0; i < types.length; i++) {
      if (Parameters.isWritten(owner, method, i)
          && (name.equals("$" + written++)
              || (name.equals(parameters.get(i)) && !name.equals("$" + i)))) {
        return new Typed(Parameters.variable(method, i), types[i].getDescriptor());
      }
    }
    Typed self = isStatic() ? null : new Typed(Expr.variable('L', 0), Descriptors.of(owner.name));
    Typed found = name.equals("this") ? self : field(owner.name, self, name);
    for (String outer = owner.name; found == null && outer.lastIndexOf('$') > 0; ) {
      self = self == null ? null : enclosing(self);
      outer =
          self != null
              ? Descriptors.internalName(self.type())
              : outer.substring(0, outer.lastIndexOf('$'));
      found = field(outer, self, name);
    }
    return found;
  }

  /** The enclosing instance, which compilers keep in a field such as {@code this$0}. */
  private @Nullable Typed enclosing(Typed inner) {
    String type = Descriptors.internalName(inner.type());
    TypeDescription described = describe(type);
    for (int i = 0; described != null && i < described.getDeclaredFields().size(); i++) {
      FieldDescription field = described.getDeclaredFields().get(i);
      if (field.isSynthetic()
          && field.getName().startsWith("this$")
          && type.startsWith(field.getType().asErasure().getInternalName() + "$")) {
        return field(type, inner, field.getName());
      }
    }
    return null;
  }

  /** Why a name means nothing. */
  String unknown(String name) {
    if (name.equals("result")) {
      return resultVariable < 0
          ? "'result' has no value on entry"
          : "the method returns no 'result'";
    }
    boolean unnamed = !parameters.isEmpty() && parameters.get(0).equals("$0");
    return "'"
        + name
        + "' is not a parameter or field"
        + (unnamed
            ? " (the method has no parameter names: write $0, $1, or compile with -parameters)"
            : "");
  }

  /** The internal name of the class that a simple or qualified name means, if it means one. */
  @Nullable String type(String name) {
    String nested = name.replace('.', '$');
    List<String> candidates = new ArrayList<>();
    for (String outer = owner.name + "$";
        outer.lastIndexOf('$') > 0;
        outer = outer.substring(0, outer.lastIndexOf('$'))) {
      candidates.add(outer.substring(0, outer.lastIndexOf('$') + 1) + nested);
    }
    candidates.addAll(
        List.of(
            owner.name.substring(0, owner.name.lastIndexOf('/') + 1) + nested,
            "java/lang/" + nested,
            name.replace('.', '/')));
    return candidates.stream()
        .filter(candidate -> describe(candidate) != null)
        .findFirst()
        .orElse(null);
  }

  /** A field of an object, or with no object a static one, as compiled code reads it. */
  @Nullable Typed field(String type, @Nullable Typed object, String name) {
    for (TypeDescription home : supertypes(type)) {
      for (FieldDescription.InDefinedShape field : home.getDeclaredFields()) {
        if (field.getName().equals(name) && (field.isStatic() || object != null)) {
          Object constant = field.isStatic() ? constant(home, name) : null;
          MemberRef member = new MemberRef(type, name, field.getDescriptor());
          char onStack = Descriptors.stackType(member.descriptor());
          Expr read =
              object == null || field.isStatic()
                  ? new Expr(Op.STATIC, onStack, 0, member)
                  : new Expr(Op.FIELD, onStack, 0, member, object.expr());
          return new Typed(
              constant != null ? Translation.constant(constant) : read, member.descriptor());
        }
      }
    }
    return null;
  }

  private @Nullable Object constant(TypeDescription home, String name) {
    ClassNode declaring = new ClassNode();
    try {
      new ClassReader(locator().locate(home.getName()).resolve())
          .accept(declaring, ClassReader.SKIP_CODE);
    } catch (IOException unreadable) {
      throw new IllegalArgumentException("cannot read " + home.getName(), unreadable);
    }
    return declaring.fields.stream()
        .filter(field -> field.name.equals(name) && field.value != null)
        .map(field -> field.value)
        .findFirst()
        .orElse(null);
  }

  /** A call with no qualifier. */
  Typed call(String name, List<Typed> arguments) {
    return call(owner.name, variable("this"), name, arguments);
  }

  /** A call on an object, or with no object a static one. An exact match of types wins. */
  Typed call(String type, @Nullable Typed object, String name, List<Typed> arguments) {
    for (boolean exactly : new boolean[] {true, false}) {
      for (TypeDescription home : supertypes(type)) {
        for (MethodDescription.InDefinedShape candidate : home.getDeclaredMethods()) {
          List<String> types = Descriptors.parameters(candidate.getDescriptor());
          if (candidate.getInternalName().equals(name)
              && !candidate.isBridge()
              && (candidate.isStatic() || object != null)
              && accepts(types, arguments, exactly)) {
            return invoke(
                new MemberRef(type, name, candidate.getDescriptor()),
                candidate.isStatic() ? null : object,
                arguments);
          }
        }
      }
    }
    throw new IllegalArgumentException(
        Descriptors.simpleName(type) + " has no method '" + name + "' that takes these arguments");
  }

  private boolean accepts(List<String> types, List<Typed> arguments, boolean exactly) {
    for (int i = 0; i < types.size() && types.size() == arguments.size(); i++) {
      String wanted = types.get(i);
      Typed given = arguments.get(i);
      boolean widens =
          given.isNumeric() && "IJFD".indexOf(wanted) >= "IJFD".indexOf(given.expr().type);
      boolean extendsIt =
          given.isReference()
              && Descriptors.isReference(wanted)
              && (given.type().equals(Typed.NULL_TYPE)
                  || supertypes(Descriptors.internalName(given.type())).stream()
                      .anyMatch(t -> t.getDescriptor().equals(wanted)));
      if (!wanted.equals(given.type()) && (exactly || !(widens || extendsIt))) {
        return false;
      }
    }
    return types.size() == arguments.size();
  }

  private static Typed invoke(MemberRef member, @Nullable Typed object, List<Typed> arguments) {
    List<Expr> operands = new ArrayList<>(object == null ? List.of() : List.of(object.expr()));
    List<String> types = Descriptors.parameters(member.descriptor());
    for (int i = 0; i < types.size(); i++) {
      operands.add(
          arguments.get(i).isNumeric()
              ? arguments.get(i).convert(types.get(i)).expr()
              : arguments.get(i).expr());
    }
    String result = Descriptors.result(member.descriptor());
    if (result.equals("V")) {
      throw new IllegalArgumentException("'" + member.name() + "' returns nothing");
    }
    Invoke invoke = object == null ? Invoke.STATIC : Invoke.VIRTUAL;
    return new Typed(
        new Expr(
            Op.CALL,
            Descriptors.stackType(result),
            invoke.ordinal(),
            member,
            operands.toArray(new Expr[0])),
        result);
  }

  private List<TypeDescription> supertypes(String type) {
    List<TypeDescription> all = new ArrayList<>();
    Optional.ofNullable(describe(type)).ifPresent(all::add);
    try {
      for (int i = 0; i < all.size(); i++) {
        TypeDefinition parent = all.get(i).getSuperClass();
        Optional.ofNullable(parent).ifPresent(found -> all.add(found.asErasure()));
        all.addAll(all.get(i).getInterfaces().asErasures());
      }
    } catch (IllegalStateException missing) {
      throw new IllegalArgumentException(
          "cannot read the supertypes of " + type.replace('/', '.'), missing);
    }
    Optional.ofNullable(describe("java/lang/Object")).ifPresent(all::add);
    return all;
  }

  private @Nullable TypeDescription describe(String type) {
    pool = pool != null ? pool : TypePool.Default.of(locator());
    TypePool.Resolution resolution =
        type.startsWith("[") ? null : pool.describe(type.replace('/', '.'));
    return resolution != null && resolution.isResolved() ? resolution.resolve() : null;
  }

  private ClassFileLocator locator() {
    if (classBytes == null) {
      return ClassFileLocator.ForClassLoader.of(loader);
    }
    return new ClassFileLocator.Compound(
        ClassFileLocator.Simple.of(owner.name.replace('/', '.'), classBytes),
        ClassFileLocator.ForClassLoader.of(loader));
  }
}
