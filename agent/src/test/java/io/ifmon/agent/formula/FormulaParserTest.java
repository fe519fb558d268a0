package io.ifmon.agent.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ifmon.agent.Fuzz;
import io.ifmon.agent.bytecode.ClassFile;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.tree.MethodNode;

class FormulaParserTest {
  private static final List<String> VALID =
      List.of(
          "A(x), B(ok) => A(card % 10000)",
          "A(result) && B(x >= -0x7f && !ok || $0 << 2L != 1_000)",
          "A(ok ? (byte) x : 'c' * 1.5e3f), A(digits[x + 1] / digits.length)",
          "B(name.equals(\"a\\n\") & name != null) => A(this.next.count ^ ~0b11)",
          "A(Math.max(x, card) + Integer.MAX_VALUE), A(java.lang.Long.signum(boxed % 07))",
          "A(method(x, card, ok, null)), A(Subject.LIMIT - name.substring(1).length())");

  static class Subject {
    static final int LIMIT = 5;
    int count;
    int[] digits;
    Long boxed;
    Subject next;

    int method(int x, long card, boolean ok, String name) {
      return x;
    }
  }

  private final Names names = names();

  private static Names names() {
    byte[] bytes = Fuzz.classFile(Subject.class);
    ClassFile file = new ClassFile(bytes);
    MethodNode method = file.method("method", "(IJZLjava/lang/String;)I");
    return new Names(file.node, bytes, Subject.class.getClassLoader(), method, 9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          x + 1 * card;            x + (1 * card)
          x - count - 1;           (x - count) - 1
          x << 1 + count;          x << (1 + count)
          x & 1 | count ^ 2;       (x & 1) | (count ^ 2)
          ok || x < 1 && x > 0;    ok || (x < 1 && x > 0)
          x >= count;              !(x < count)
          x % (LIMIT * 0x10);      $0 % 80
          x + 'a' + 010;           x + 97 + 8
          x + card;                (long) x + card
          x + -2147483648;         x + Integer.MIN_VALUE
          count;                   this.count
          boxed + 1;               boxed.longValue() + 1L
          """)
  void expressionsMeanWhatTheyDoInJava(String one, String other) {
    assertThat(FormulaParser.parse("A(" + one + ")", names).get(0).expression())
        .isEqualTo(FormulaParser.parse("A(" + other + ")", names).get(0).expression())
        .isNotEqualTo(FormulaParser.parse("A(x)", names).get(0).expression());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ``;               expected A(...) or B(...) but found the end at column 1
          a(x);             expected A(...) or B(...) but found 'a' at column 1
          A(x) A(card);     expected ',' or the end but found 'A' at column 6
          A(x) => A(card);  expected ',' or the end but found '=>' at column 6
          B(ok) => B(ok);   expected 'A' but found 'B' at column 10
          A(x 1234);        expected ')' but found a literal at column 5
          B(x);             a boolean is needed, not int at column 1
          A($4);            '$4' is not a parameter or field at column 3
          A(ok + 1);        '+' does not apply to boolean and int at column 6
          A(name.size());   String has no method 'size' that takes these arguments at column 7
          A(x[0]);          cannot index int with int at column 4
          A(2147483649);    Java does not allow the number at column 3
          A("abc);          a literal is not closed at column 3
          """)
  void aMistakeIsNamedWithItsColumn(String text, String message) {
    assertThatThrownBy(() -> FormulaParser.parse(text, names))
        .isInstanceOf(FormulaException.class)
        .hasMessage(message);
  }

  @Test
  void whatWouldExhaustTheStackOrHeapIsRefused() {
    for (String text :
        List.of(
            "(".repeat(50_000),
            "-".repeat(50_000) + "x",
            "x" + "+x".repeat(50_000),
            "next" + ".next".repeat(50_000),
            "digits[".repeat(50_000),
            "Math.abs(".repeat(50_000),
            "ok" + " && (x < 1 || x > 2)".repeat(200),
            "a" + ".a".repeat(50_000))) {
      assertThatThrownBy(() -> FormulaParser.parse("A(" + text + ")", names))
          .isInstanceOf(FormulaException.class)
          .hasMessageContaining(" too ");
    }
  }

  @Test
  void aMutantIsReadOrRefusedWithItsColumn() {
    VALID.forEach(text -> assertThat(FormulaParser.parse(text, names)).hasSizeBetween(1, 2));
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < 3000; i++) {
      String text = Fuzz.mutant(VALID, random);
      try {
        assertThat(FormulaParser.parse(text, names)).as(text).isNotEmpty();
        read++;
      } catch (FormulaException refused) {
        assertThat(refused.describe(text))
            .as(text)
            .containsPattern("\\S at column \\d+ of \"")
            .doesNotStartWith("null at");
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    assertThat(read).isBetween(60, 2000);
  }
}
