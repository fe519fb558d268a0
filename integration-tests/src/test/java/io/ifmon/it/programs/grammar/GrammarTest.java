package io.ifmon.it.programs.grammar;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.random.Sampling;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GrammarTest {
  @Test
  void everyRuleIsUsed() {
    Sampling sampling = new Sampling(1, 0, 10_000);
    Set<Rule> unused = Grammar.JAVA.rules().stream().filter(r -> r.weight() > 0).collect(toSet());

    for (int number = 0; number < sampling.count() && !unused.isEmpty(); number++) {
      Generator generator = new Generator(sampling.random(number), List.of());
      generator.program(number);
      unused.removeAll(generator.used());
    }

    assertThat(unused).isEmpty();
  }

  @Test
  void aProgramDependsOnTheSeedAndItsNumberAlone() {
    assertThat(source(new Sampling(1, 0, 10), 7))
        .isEqualTo(source(new Sampling(1, 7, 1), 7))
        .isNotEqualTo(source(new Sampling(1, 0, 10), 8))
        .isNotEqualTo(source(new Sampling(2, 0, 10), 7));
  }

  private static String source(Sampling sampling, int number) {
    return new Generator(sampling.random(number), List.of()).program(number).source("P");
  }
}
