package io.ifmon.agent.summary;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.Handler;
import io.ifmon.runtime.program.Program;
import io.ifmon.runtime.program.Statement;

/** A 64-bit FNV-1a digest of a method's code that no renumbering of the constant pool changes. */
final class Digest {
  private long hash = 0xCBF29CE484222325L;

  private Digest() {}

  /** It is the same before and after the program's guards and handlers are analysed. */
  static long of(Code code, Program program) {
    Digest digest = new Digest();
    digest.add(code.owner);
    digest.add(code.method.name);
    digest.add(code.method.desc);
    digest.add(program.locals);
    for (int node = 0; node < program.statements.length; node++) {
      digest.add(code.instructions[node].getOpcode());
      digest.add(program.statements[node]);
    }
    for (Handler handler : program.handlers) {
      digest.add(new int[] {handler.start(), handler.end(), handler.target()});
      digest.add(handler.type() == null ? "" : handler.type());
    }
    return digest.hash;
  }

  private void add(Statement statement) {
    add(statement.action.ordinal());
    add(statement.targets);
    add(statement.next);
    for (int i = 0; i < statement.values.length; i++) {
      if (i != 1 || !statement.branches()) {
        add(statement.values[i]);
      }
    }
  }

  private void add(Expr e) {
    add(e.op.ordinal() << Character.SIZE | e.type);
    add((int) e.number);
    add((int) (e.number >> Integer.SIZE));
    add(e.member.owner());
    add(e.member.name());
    add(e.member.descriptor());
    for (int i = 0; i < e.arity(); i++) {
      add(e.operand(i));
    }
  }

  private void add(int[] values) {
    add(values.length);
    for (int value : values) {
      add(value);
    }
  }

  private void add(String text) {
    add(text.length());
    for (int i = 0; i < text.length(); i++) {
      add(text.charAt(i));
    }
  }

  private void add(int value) {
    hash = (hash ^ value) * 0x100000001B3L;
  }
}
