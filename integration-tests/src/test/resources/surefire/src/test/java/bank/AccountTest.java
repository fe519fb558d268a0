package bank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountTest {
  private final Account account = new Account("ann", "canary-pin");

  @Test
  void unlocksWithItsPinAlone() {
    assertTrue(account.unlock("canary-pin"));
    assertFalse(account.unlock("0000"));
    assertEquals(List.of(false), List.of(account.unlock("")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void staysLocked(String given) {
    assertThrows(AssertionError.class, () -> assertTrue(account.unlock(given)));
  }

  @Test
  void closes() {
    account.close();
  }
}
