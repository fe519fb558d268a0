package io.ifmon.it.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.ifmon.it.support.Exit;
import io.ifmon.it.support.Jars;
import io.ifmon.it.support.Jvm;
import org.junit.jupiter.api.Test;

/** The README's first command. */
class DemoIT {
  @Test
  void printsTheVerdictsAndOneReport() {
    Exit exit = Jvm.withAgent("").shortLived().runJar(Jars.demoApp()).succeeded();

    assertThat(exit.out().replaceAll(" +", " ").lines())
        .containsSequence(
            " program leaks? dynamic mod interval",
            " Listing 1: a constant after a secret branch no pass pass pass",
            " Listing 2: both arms add 1 to the seed no FAULT FAULT pass",
            " Partial release: a card's last four digits no FAULT pass pass",
            " ... but showing the whole number yes FAULT FAULT FAULT",
            " Conditional release: a key, once paid for no pass pass pass",
            " ... but sending it unpaid yes FAULT FAULT FAULT");
    assertThat(exit.err())
        .startsWith("ifmon: secret reaches a public output (through a branch)")
        .containsOnlyOnce("  help ")
        .containsSubsequence("`failures`", "Login.pin (credentials)", "summary: 1 fault")
        .doesNotContain("1234");
  }

  @Test
  void withoutTheAgentSaysThatNothingIsMonitored() {
    Exit exit = Jvm.plain().shortLived().runJar(Jars.demoApp()).succeeded();

    assertThat(exit.out()).startsWith("Nothing is monitored").doesNotContain("pass");
    assertThat(exit.err()).isEmpty();
  }
}
