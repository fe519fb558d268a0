package io.ifmon.agent.summary;

import io.ifmon.agent.analysis.Analysis;
import io.ifmon.agent.analysis.Translation;
import io.ifmon.agent.bytecode.ClassFile;
import io.ifmon.agent.bytecode.Code;
import io.ifmon.agent.bytecode.SummariesAttribute;
import io.ifmon.runtime.program.Program;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * The summaries of one class's methods: stored ones where they are sound, and otherwise computed.
 */
public final class ClassSummaries {
  public final ClassFile file;

  private final @Nullable Decoder stored;
  private final Map<MethodNode, Summary> summaries = new HashMap<>();

  public ClassSummaries(byte[] classBytes) {
    file = new ClassFile(classBytes);
    stored = file.summaries == null ? null : new Decoder(file.summaries);
  }

  /** The summary of a method that has code. */
  public synchronized Summary of(MethodNode method) {
    Summary summary = summaries.get(method);
    if (summary == null) {
      Code code = Analysis.read(file.node.name, method);
      Program program = Translation.of(code);
      StoredMethod found = stored == null ? null : stored.complete(code, program);
      summary =
          new Summary(
              found != null ? new Analysis(code, program) : Analysis.of(code, program), found);
      summaries.put(method, summary);
    }
    return summary;
  }

  /**
   * The class with a fresh summary of each method in its attribute, and otherwise as it was. Null
   * if it has no code, or has just those summaries. Nothing else may have been asked of this
   * object.
   */
  public byte @Nullable [] summarised() {
    Encoder encoder = new Encoder();
    boolean hasCode = false;
    for (MethodNode method : file.node.methods) {
      if (method.instructions.size() > 0) {
        Summary summary = Summary.computed(file.node.name, method);
        encoder.add(summary.analysis.code, summary);
        hasCode = true;
      }
    }
    byte[] contents = encoder.toBytes();
    return !hasCode || Arrays.equals(contents, file.summaries) ? null : withAttribute(contents);
  }

  /** The class with these contents in its attribute. */
  public byte[] withAttribute(byte[] contents) {
    ClassWriter writer = new ClassWriter(file.reader, 0);
    file.reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visitAttribute(Attribute attribute) {
            if (!attribute.type.equals(SummariesAttribute.NAME)) {
              super.visitAttribute(attribute);
            }
          }

          @Override
          public void visitEnd() {
            super.visitAttribute(new SummariesAttribute(contents));
            super.visitEnd();
          }
        },
        0);
    return writer.toByteArray();
  }
}
