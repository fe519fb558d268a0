package io.ifmon.agent.formula;

import io.ifmon.runtime.code.FormulaSite;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Reads formulas such as {@code A(x), B(ok) => A(card % 10000)}, over Java's expressions. */
public final class FormulaParser {
  private static final int DEEPEST = 60;
  private static final int LARGEST = 400;

  /** The binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", ">", "<=", ">="),
          List.of("<<", ">>", ">>>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final Map<String, String> PRIMITIVES =
      Map.of(
          "byte", "B", "short", "S", "char", "C", "int", "I", "long", "J", "float", "F", "double",
          "D");

  private final Tokens tokens;
  private final Names names;
  private int depth;

  private FormulaParser(String text, Names names) {
    tokens = new Tokens(text);
    this.names = names;
  }

  /** The conjuncts of the text. Throws a {@link FormulaException} if it is malformed. */
  public static List<Formula> parse(String text, Names names) {
    FormulaParser parser = new FormulaParser(text, names);
    List<Formula> formulas = new ArrayList<>();
    do {
      formulas.add(parser.formula());
    } while (parser.tokens.accept(",") || parser.tokens.accept("&&"));
    if (!parser.tokens.peek().isEmpty()) {
      throw parser.tokens.expected("',' or the end");
    }
    return formulas;
  }

  private Formula formula() {
    int start = tokens.position();
    if (tokens.accept("A")) {
      Typed e = parenthesised();
      return new Formula(
          FormulaSite.Form.AGREE, Expr.TRUE, e.expr(), e.isBoolean(), tokens.since(start));
    }
    if (!tokens.accept("B")) {
      throw tokens.expected("A(...) or B(...)");
    }
    Typed b = parenthesised();
    Expr condition = at(start, () -> new Typed(b.condition(), "Z")).expr();
    if (!tokens.accept("=>")) {
      return new Formula(
          FormulaSite.Form.BOTH, Expr.TRUE, b.unboxed().expr(), true, tokens.since(start));
    }
    tokens.expect("A");
    Typed e = parenthesised();
    return new Formula(
        FormulaSite.Form.AGREE_IF, condition, e.expr(), e.isBoolean(), tokens.since(start));
  }

  private Typed parenthesised() {
    tokens.expect("(");
    Typed e = expression();
    tokens.expect(")");
    return e;
  }

  /** Runs a step that may find a type error, which is then placed at this position. */
  private Typed at(int position, Supplier<Typed> step) {
    try {
      Typed result = step.get();
      if (result.expr().size > LARGEST) {
        throw tokens.error("the formula is too large", position);
      }
      return result;
    } catch (IllegalArgumentException wrong) {
      throw tokens.error(String.valueOf(wrong.getMessage()), position);
    }
  }

  private Typed expression() {
    return nested(
        () -> {
          Typed condition = binary(0);
          int position = tokens.position();
          if (!tokens.accept("?")) {
            return condition;
          }
          Typed yes = expression();
          tokens.expect(":");
          Typed no = expression();
          return at(position, () -> condition.choose(yes, no));
        });
  }

  private Typed nested(Supplier<Typed> inner) {
    if (++depth > DEEPEST) {
      throw tokens.error("the formula is nested too deeply", tokens.position());
    }
    Typed result = inner.get();
    depth--;
    return result;
  }

  private Typed binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    Typed result = binary(level + 1);
    while (LEVELS.get(level).contains(tokens.peek())) {
      int position = tokens.position();
      String operator = tokens.next();
      Typed left = result;
      Typed right = binary(level + 1);
      result = at(position, () -> left.binary(operator, right));
    }
    return result;
  }

  private Typed unary() {
    int position = tokens.position();
    if (List.of("-", "+", "!", "~").contains(tokens.peek())) {
      String operator = tokens.next();
      Typed operand = nested(this::unary);
      return at(position, () -> operand.unboxed().unary(operator));
    }
    if (!tokens.accept("(")) {
      return selections(at(position, this::primary));
    }
    String cast = PRIMITIVES.get(tokens.peek());
    Typed inner = cast == null ? expression() : null;
    if (inner != null) {
      tokens.expect(")");
      return selections(inner);
    }
    tokens.next();
    tokens.expect(")");
    Typed operand = nested(this::unary);
    return at(position, () -> operand.unboxed().convert(Objects.requireNonNull(cast)));
  }

  private Typed primary() {
    Typed literal = Literals.parse(tokens.peek());
    if (literal != null) {
      tokens.next();
      return literal;
    }
    String first = name("an expression");
    if (tokens.peek().equals("(")) {
      return names.call(first, arguments());
    }
    Typed variable = names.variable(first);
    for (String path = first; variable == null; ) {
      if (path.length() > LARGEST) {
        throw new IllegalArgumentException("the name is too long");
      }
      if (!tokens.accept(".")) {
        throw new IllegalArgumentException(names.unknown(path));
      }
      String type = names.type(path);
      String member = name("a name");
      variable =
          type == null
              ? null
              : tokens.peek().equals("(")
                  ? names.call(type, null, member, arguments())
                  : names.field(type, null, member);
      path += "." + member;
    }
    return variable;
  }

  private Typed selections(Typed start) {
    Typed result = start;
    while (tokens.peek().equals(".") || tokens.peek().equals("[")) {
      Typed object = result;
      result =
          at(tokens.position(), () -> tokens.next().equals(".") ? member(object) : element(object));
    }
    return result;
  }

  private Typed member(Typed object) {
    String name = name("a name");
    if (name.equals("length") && object.type().startsWith("[")) {
      return new Typed(Expr.of(Op.LENGTH, 'I', object.expr()), "I");
    }
    String type = object.isReference() ? Descriptors.internalName(object.type()) : null;
    Typed member =
        type == null
            ? null
            : tokens.peek().equals("(")
                ? names.call(type, object, name, arguments())
                : names.field(type, object, name);
    if (member == null) {
      throw new IllegalArgumentException(object.typeName() + " has no field '" + name + "'");
    }
    return member;
  }

  private Typed element(Typed array) {
    Typed index = expression().unboxed();
    tokens.expect("]");
    if (!array.type().startsWith("[") || !index.isIntegral() || index.expr().type != 'I') {
      throw new IllegalArgumentException(
          "cannot index " + array.typeName() + " with " + index.typeName());
    }
    String type = array.type().substring(1);
    return new Typed(
        new Expr(
            Op.ELEMENT,
            Descriptors.stackType(type),
            0,
            MemberRef.type(array.type()),
            array.expr(),
            index.expr()),
        type);
  }

  private List<Typed> arguments() {
    List<Typed> arguments = new ArrayList<>();
    tokens.expect("(");
    while (!tokens.accept(")")) {
      if (!arguments.isEmpty()) {
        tokens.expect(",");
      }
      arguments.add(expression());
    }
    return arguments;
  }

  private String name(String wanted) {
    if (!tokens.atName()) {
      throw tokens.expected(wanted);
    }
    return tokens.next();
  }
}
