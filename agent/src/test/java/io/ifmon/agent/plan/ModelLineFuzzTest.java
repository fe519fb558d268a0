package io.ifmon.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.agent.Fuzz;
import io.ifmon.runtime.model.ModelLine;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A model that a user writes is either usable or refused with a cause. */
class ModelLineFuzzTest {
  private static final List<String> VALID =
      List.of(
          "com.acme.Money immutable",
          "com.acme.* container opaque",
          "com.acme.Text#trim,pad*(String,_,..) pure total fresh",
          "com.acme.Cache#put(Object, int[]) stores=0,1 key=0 in=this returns=1 throws=args",
          "com.acme.Audit#new sink=log outputs=0 global=audit casts=0 since=21");

  @Test
  void aMutantIsReadOrRefusedWithItsCause() {
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < 30_000; i++) {
      String text = Fuzz.mutant(VALID, random);
      try {
        ModelLine line = ModelLine.parse(text, () -> {});
        assertThat(line.fit("pad", "(Ljava/lang/String;[[IJ)V")).as(text).isNotNegative();
        assertThat(line.fit("<init>", "()V")).as(text).isNotNegative();
        read++;
      } catch (IllegalArgumentException refused) {
        assertThat(refused).as(text).isExactlyInstanceOf(IllegalArgumentException.class);
        assertThat(refused.getMessage()).as(text).containsAnyOf("'", "a model is");
      }
    }
    assertThat(read).isBetween(1000, 25_000);
  }
}
