import io.ifmon.Flow;
import java.util.List;
import kotlin.collections.CollectionsKt;
import kotlin.sequences.SequencesKt;
import kotlin.text.StringsKt;

/** Runs code from kotlinc, and from a compiler that still wrote subroutines. */
public class LanguageWork {
  public static class Old extends junit.framework.TestCase {
    public Old() {
      super("testFails");
    }

    public void testFails() {
      fail("on purpose");
    }

    @Override
    protected void tearDown() {
      System.out.println("torn down in a subroutine");
    }
  }

  public static void main(String[] arguments) {
    System.out.println(new Old().run().failureCount());
    String word = arguments[0].equals("secret") ? Flow.secret("open sesame") : "open sesame";
    List<String> parts = StringsKt.chunked(StringsKt.padStart(word, 14, '.'), 3);
    List<List<String>> windows =
        SequencesKt.toList(SequencesKt.windowed(CollectionsKt.asSequence(parts), 2, 1, true));
    String text = CollectionsKt.flatten(windows).toString();
    Flow.assertAgree(text);
    System.out.println(text);
  }
}
