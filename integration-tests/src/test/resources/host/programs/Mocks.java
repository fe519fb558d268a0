import static org.mockito.Mockito.*;

import io.ifmon.Flow;
import io.ifmon.Secret;
import org.mockito.MockedStatic;

/** Mockito rewrites tracked classes once more, and must leave the real objects monitored. */
public class Mocks {
  static final class Vault {
    @Secret int pin = 1234;

    int pin() {
      return pin;
    }

    int twice(int x) {
      Runnable unused = System::gc;
      return 2 * x;
    }

    static int limit() {
      return 3;
    }
  }

  public static void main(String[] arguments) throws Throwable {
    Vault mock = mock(Vault.class);
    when(mock.pin()).thenReturn(7);
    int stubbed = mock.pin();
    Verdict.of("mock " + Flow.declassify(stubbed) + " safe", () -> Flow.assertAgree(stubbed));
    verify(mock).pin();
    try (MockedStatic<Vault> statics = mockStatic(Vault.class)) {
      statics.when(Vault::limit).thenReturn(9);
      int limit = Vault.limit();
      Verdict.of("static " + Flow.declassify(limit) + " safe", () -> Flow.assertAgree(limit));
    }
    Vault real = new Vault();
    Verdict.of("real safe", () -> Flow.assertAgree(real.twice(Vault.limit())));
    Verdict.of("real leak", () -> Flow.assertAgree(real.twice(real.pin())));
    Vault spy = spy(new Vault());
    Verdict.of("spy leak", () -> Flow.assertAgree(spy.pin()));
    Verdict.of("spy's argument leak", () -> Flow.assertAgree(spy.twice(Flow.secret(1))));
  }
}
