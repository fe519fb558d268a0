package io.ifmon.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final String SOURCE =
      """
      class Shop {
        int sales;
        int price(int card, int[] stock) {
          int fee = 0;
          if (card > 100) {
            fee = fee + 2;
            stock[0] = 1;
          } else {
            sales++;
            log(fee);
          }
          while (fee < 5) {
            fee++;
          }
          switch (card) {
            case 1: case 2: return fee;
            default: return 0;
          }
        }
        void log(int fee) { io.ifmon.Flow.assertAgree(fee > 0); }
      }
      """;

  @TempDir Path folder;

  @Test
  void showsEachBranchByLineAndName() throws IOException {
    compile("-g");

    assertThat(Invocation.of("explain", folder).out())
        .isEqualToNormalizingNewlines(
            """
            Shop (Shop.java)
              price(int, int[]), computed
                branch at line 5, joins at line 12
                  when card > 100
                    Mod        fee, stock[0]
                    intervals  line 6: fee = fee + 2
                               line 7: stock[0] = 1
                  when card <= 100
                    Mod        this.sales, what Shop.log may write
                    intervals  line 9: this.sales = this.sales + 1
                               line 10: this.log(fee)
                branch at line 12, joins at line 15
                  when fee < 5
                    Mod        fee
                    intervals  line 12: if (fee < 5)
                               line 13: fee = fee + 1
                               line 13: back to line 12
                  when fee >= 5: nothing
                branch at line 15, joins at the exit
                  when card is 1 or 2
                    Mod        the result
                    intervals  line 16: return fee
                  when card is anything else
                    Mod        the result
                    intervals  line 17: return 0
            """);
    Invocation.of("summarize", folder);
    assertThat(Invocation.of("explain", folder, "--class", "Sh*").out()).contains("int[]), stored");
  }

  @Test
  void withoutDebugInformationShowsInstructionsAndSlots() throws IOException {
    compile("-g:none");

    assertThat(Invocation.of("explain", folder.resolve("Shop.class")).out())
        .contains("branch at instruction 4", "when local1 > 100", "Mod        local3, local2[0]");
  }

  @Test
  void aPatternThatMatchesNothingIsAnError() throws IOException {
    compile("-g");

    assertThat(Invocation.of("explain", folder, "-c", "Shoq"))
        .isEqualTo(
            new Invocation(
                2, "", "ifmon: %s holds no class that matches Shoq%n".formatted(folder)));
  }

  private void compile(String debug) throws IOException {
    Path source = Files.writeString(folder.resolve("Shop.java"), SOURCE);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, debug, "-proc:none", source.toString()))
        .isZero();
  }
}
