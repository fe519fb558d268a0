package io.ifmon.agent.bytecode;

import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;

/**
 * The class attribute {@code io.ifmon.Summaries}, as bytes that never refer to the constant pool.
 */
public final class SummariesAttribute extends Attribute {
  public static final String NAME = "io.ifmon.Summaries";

  final byte[] contents;

  public SummariesAttribute(byte[] contents) {
    super(NAME);
    this.contents = contents;
  }

  @Override
  protected Attribute read(
      ClassReader reader, int offset, int length, char[] buffer, int codeOffset, Label[] labels) {
    return new SummariesAttribute(reader.readBytes(offset, length));
  }

  @Override
  protected ByteVector write(
      ClassWriter writer, byte[] code, int codeLength, int maxStack, int maxLocals) {
    return new ByteVector(contents.length).putByteArray(contents, 0, contents.length);
  }
}
