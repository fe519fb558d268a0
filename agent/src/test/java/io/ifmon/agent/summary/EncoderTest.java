package io.ifmon.agent.summary;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.agent.Fuzz;
import io.ifmon.runtime.program.Arm;
import io.ifmon.runtime.program.Statement;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.MethodNode;

/** What is stored reads back as what is computed, for real classes. */
class EncoderTest {
  @ParameterizedTest
  @ValueSource(
      classes = {
        BigDecimal.class,
        ConcurrentHashMap.class,
        ThreadPoolExecutor.class,
        Pattern.class,
        Collectors.class,
        Math.class,
        ClassReader.class,
        StoredMethod.class
      })
  void everyMethodReadsBackEvenAfterTheConstantPoolIsRenumbered(Class<?> type) {
    byte[] original = Fuzz.classFile(type);
    byte[] summarised = new ClassSummaries(original).summarised();
    ClassWriter renumbered = new ClassWriter(0);
    renumbered.newUTF8("a constant that shifts the others");
    new ClassReader(summarised).accept(renumbered, 0);
    ClassSummaries computed = new ClassSummaries(original);
    ClassSummaries stored = new ClassSummaries(renumbered.toByteArray());

    for (MethodNode method : computed.file.node.methods) {
      if (method.instructions.size() > 0) {
        Summary read = stored.of(stored.file.method(method.name, method.desc));
        assertThat(read.isStored()).as(method.name).isTrue();
        assertThat(contents(read)).as(method.name).isEqualTo(contents(computed.of(method)));
      }
    }
    assertThat(new ClassSummaries(summarised).summarised()).as("a second summary").isNull();
  }

  private static List<Object> contents(Summary summary) {
    List<Object> all =
        new ArrayList<>(List.of(summary.program().handlers, contents(summary.whole())));
    for (int node = 0; node < summary.program().statements.length; node++) {
      Statement statement = summary.program().statements[node];
      all.add(
          List.of(
              statement.action,
              Arrays.toString(statement.targets),
              Arrays.toString(statement.next)));
      all.add(List.of(List.of(statement.values), summary.join(node), summary.farJoin(node)));
      if (statement.branches()) {
        summary.region(node, false).arms().forEach(arm -> all.add(contents(arm)));
      }
    }
    return all;
  }

  private static List<Object> contents(Arm arm) {
    return List.of(arm.entry(), arm.nodes(), arm.variables(), arm.effects(), arm.result());
  }
}
