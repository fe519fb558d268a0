package io.ifmon.runtime.value;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.TrackedClass;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.ArrayShadow;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Location;
import io.ifmon.runtime.heap.Memory;
import io.ifmon.runtime.heap.Shadow;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Invoke;
import io.ifmon.runtime.program.Op;
import io.ifmon.runtime.program.Thrown;
import java.lang.reflect.Modifier;
import java.util.Objects;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates expressions to what is known of them. A subclass says what variables and calls give.
 */
public abstract class Evaluator {
  /** The class whose code the expressions come from. */
  protected final TrackedClass owner;

  protected Evaluator(TrackedClass owner) {
    this.owner = owner;
  }

  protected abstract Value variable(int index, char type);

  protected abstract Value call(Expr call);

  /** Whether it still has the value that the heap shows. */
  protected abstract boolean isSteady(Location location);

  /** What is known of an unknown value, which may be one of {@link Expr#earlier}. */
  protected Value unknown(Expr e) {
    return Value.any(e.type);
  }

  /** The label to go by, for a location that has this one. */
  protected int effective(int label) {
    return label;
  }

  public final Range range(Expr e) {
    return evaluate(e) instanceof Range range ? range : Range.of(e.type);
  }

  public final Ref reference(Expr e) {
    return Ref.cast(evaluate(e));
  }

  public final Value[] operands(Expr e) {
    Value[] values = new Value[e.arity()];
    for (int i = 0; i < values.length; i++) {
      values[i] = evaluate(e.operand(i));
    }
    return values;
  }

  @DontInline
  public final Value evaluate(Expr e) {
    return switch (e.op) {
      case CONST -> Range.exactly(e.number);
      case NULL -> Ref.NULL;
      case STRING -> Ref.of(e.member.name().intern(), 0);
      case VAR -> variable(e.index(), e.type);
      case UNKNOWN, IMPLIES ->
          e.number == Expr.SOMETHING_NEW.number
              ? Ref.fresh(null, false).nullable(true)
              : e.number != 0 ? Ref.NOT_NULL : unknown(e);
      case NEW -> Ref.constructed(owner.find(e.member.owner()), operands(e));
      case LAMBDA -> lambda(e);
      case FIELD -> field(reference(e.operand(0)), shadowOf(e), e);
      case STATIC -> field(Ref.NULL, shadowOf(e), e);
      case ELEMENT -> element(reference(e.operand(0)), range(e.operand(1)), e);
      case LENGTH -> length(reference(e.operand(0)));
      case CALL -> call(e);
      case CAST, TYPED -> reference(e.operand(0)).ofType(owner.find(e.member.owner()));
      case INSTANCEOF -> instanceOf(reference(e.operand(0)), owner.find(e.member.owner()));
      case NEG -> Arithmetic.negate(e.type, range(e.operand(0)));
      case CONVERT -> Arithmetic.convert(e.operand(0).type, (char) e.number, range(e.operand(0)));
      case COMPARE ->
          Arithmetic.compare(e.operand(0).type, range(e.operand(0)), range(e.operand(1)), e.number);
      case LT, EQ -> test(e.op, evaluate(e.operand(0)), evaluate(e.operand(1)));
      case IF -> choice(e);
      default ->
          cancels(e)
              ? Range.exactly(0)
              : Arithmetic.apply(e.op, e.type, range(e.operand(0)), range(e.operand(1)));
    };
  }

  /**
   * Whether the expression is an integer's {@code x - x}, {@code x ^ x}, {@code x * 0} or {@code x
   * & 0}.
   */
  public static boolean cancels(Expr e) {
    if ((e.type != 'I' && e.type != 'J') || e.arity() != 2) {
      return false;
    }
    Expr a = e.operand(0);
    Expr b = e.operand(1);
    return switch (e.op) {
      case SUB, XOR -> a.isRepeatable() && !a.contains(Op.CALL) && a.equals(b);
      case MUL, AND -> (a.op == Op.CONST && a.number == 0) || (b.op == Op.CONST && b.number == 0);
      default -> false;
    };
  }

  public final FieldShadow shadowOf(Expr field) {
    return owner.field(field.member);
  }

  private Value lambda(Expr e) {
    // Only a class's own methods serve as its lambdas' bodies.
    TrackedMethod body =
        e.member.owner().replace('/', '.').equals(owner.name)
            ? owner.method(e.member.name(), e.member.descriptor())
            : null;
    return body != null && body.captures >= 0 ? Ref.lambda(body, operands(e)) : Ref.NOT_NULL;
  }

  protected Value field(Ref base, FieldShadow field, Expr e) {
    Object holder = base.kind == Ref.Kind.EXACT ? base.object : null;
    if (!field.isReadable(holder) || !(field.isFinal || isSteady(field))) {
      return declared(e.member.descriptor());
    }
    int label = Labels.join(field.label(holder), Labels.inside(base.label));
    if (field.secret != null) {
      label =
          Labels.join(label, Labels.UNKNOWN | ClassInfo.sourceFlags(owner, e.member.descriptor()));
    }
    label = effective(label);
    if (field.isReference) {
      return typed(Ref.of(field.reference(holder), label), e.member.descriptor());
    }
    return label == 0 ? Range.exactly(field.bits(holder)) : declared(e.member.descriptor());
  }

  private Value element(Ref base, Range index, Expr e) {
    Object array = base.kind == Ref.Kind.EXACT ? base.object : null;
    String type = e.member.owner().substring(1);
    if (array == null
        || !array.getClass().isArray()
        || !index.isSingleton()
        || index.low() < 0
        || index.low() >= Memory.length(array)
        || !isSteady(Location.Elements.of(e.type))) {
      return declared(type.equals("Z") ? "B" : type);
    }
    int at = (int) index.low();
    int label = Shadows.find(array) instanceof ArrayShadow shadow ? shadow.get(at) : 0;
    label = effective(Labels.join(label, Labels.inside(base.label)));
    if (array instanceof Object[] objects) {
      return typed(Ref.of(objects[at], label), type);
    }
    return Value.agreed(e.type, Memory.bits(array, at), null, label);
  }

  public final Range length(Ref base) {
    if (base.kind == Ref.Kind.FRESH
        && base.parts.length > 0
        && base.parts[0] instanceof Range size) {
      return Objects.requireNonNullElse(size.meet(0, Integer.MAX_VALUE), Range.NATURAL);
    }
    Object array = base.kind == Ref.Kind.EXACT && base.label == 0 ? base.object : null;
    if (array == null || !array.getClass().isArray()) {
      return Range.NATURAL;
    }
    Shadow shadow = Shadows.find(array);
    return shadow == null || effective(shadow.structure()) == 0
        ? Range.exactly(Memory.length(array))
        : Range.NATURAL;
  }

  private Ref typed(Ref ref, String descriptor) {
    return ref.typeIsExact || ref.kind == Ref.Kind.NOTHING
        ? ref
        : ref.ofType(owner.find(Descriptors.internalName(descriptor)));
  }

  /** Any value of the type. */
  public final Value declared(String descriptor) {
    return Descriptors.isReference(descriptor)
        ? typed(Ref.UNKNOWN, descriptor)
        : Range.of(descriptor.charAt(0));
  }

  private static Range instanceOf(Ref ref, @Nullable ClassInfo type) {
    if (ref.kind == Ref.Kind.NOTHING
        || (type != null && ref.type != null && ref.typeIsExact && !ref.type.isSubtypeOf(type))) {
      return Range.exactly(0);
    }
    return type != null && ref.type != null && !ref.mayBeNull && ref.type.isSubtypeOf(type)
        ? Range.exactly(1)
        : Range.BOOLEAN;
  }

  private static Range test(Op op, Value a, Value b) {
    boolean can;
    boolean must;
    if (a instanceof Range x && b instanceof Range y) {
      can = op == Op.LT ? x.low() < y.high() : x.low() <= y.high() && y.low() <= x.high();
      must = op == Op.LT ? x.high() < y.low() : can && x.isSingleton() && y.isSingleton();
    } else {
      Ref x = Ref.cast(a);
      Ref y = Ref.cast(b);
      boolean known = x.isExactly(x.object) && y.isExactly(y.object);
      must = known && x.object == y.object;
      can =
          known
              ? must
              : !((x.kind == Ref.Kind.NOTHING && !y.mayBeNull)
                  || (y.kind == Ref.Kind.NOTHING && !x.mayBeNull));
    }
    return new Range(must ? 1 : 0, can ? 1 : 0);
  }

  private Value choice(Expr e) {
    Range test = range(e.operand(0));
    if (test.isSingleton()) {
      return evaluate(e.operand(test.low() != 0 ? 1 : 2));
    }
    return Value.hull(evaluate(e.operand(1)), evaluate(e.operand(2)));
  }

  /**
   * The exceptions that the JVM's own checks on this operation may raise, as a set of {@link
   * Thrown}.
   */
  public final long failures(Action action, Expr e, Expr stored) {
    return switch (e.op) {
      case FIELD, LENGTH -> nullness(e.operand(0));
      case ELEMENT -> {
        Ref array = reference(e.operand(0));
        Range index = range(e.operand(1));
        boolean inBounds = index.low() >= 0 && index.high() < length(array).low();
        boolean fits = action != Action.STORE || e.type != 'L' || accepts(array, reference(stored));
        yield (array.mayBeNull ? Thrown.NULL : 0)
            | (inBounds ? 0 : Thrown.BOUNDS)
            | (fits ? 0 : Thrown.STORE);
      }
      case DIV, REM ->
          (e.type == 'I' || e.type == 'J') && mayBeZero(e.operand(1)) ? Thrown.ARITHMETIC : 0;
      case CAST ->
          instanceOf(reference(e.operand(0)).nullable(false), owner.find(e.member.owner())).low()
                      == 1
                  || e.operand(0).op == Op.NULL
              ? 0
              : Thrown.CAST;
      case NEW -> {
        long thrown = 0;
        for (int i = 0; i < e.arity(); i++) {
          thrown |= range(e.operand(i)).low() < 0 ? Thrown.SIZE : 0;
        }
        yield thrown;
      }
      case CALL -> e.invoke() == Invoke.VIRTUAL ? nullness(e.operand(0)) : 0;
      default -> 0;
    };
  }

  public final boolean mayBeZero(Expr e) {
    boolean hasBitSet =
        e.op == Op.OR && (!range(e.operand(0)).contains(0) || !range(e.operand(1)).contains(0));
    return !hasBitSet && range(e).contains(0);
  }

  public final long nullness(Expr e) {
    return reference(e).mayBeNull ? Thrown.NULL : 0;
  }

  private static boolean accepts(Ref array, Ref value) {
    Class<?> element = array.type == null ? null : array.type.type().getComponentType();
    if (element == null
        || !(array.typeIsExact
            || (Modifier.isFinal(element.getModifiers()) && !element.isArray()))) {
      return value.kind == Ref.Kind.NOTHING;
    }
    return value.kind == Ref.Kind.NOTHING
        || element == Object.class
        || (value.type != null && element.isAssignableFrom(value.type.type()));
  }
}
