import static io.ifmon.Flow.*;

import io.ifmon.SecurityFault;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Returns the result or the fault of each of a few secret branches. */
public class Subject implements Supplier<String> {
  static final int STEP = 1;
  int count;
  int[] cells = new int[2];
  String name = "a";

  static int local(int h) { int x = 0; if (h < 0) x = STEP; assertAgree(x); return x; }
  static int same(int h) { int x = 3; if (h > 0) x++; else x += STEP; assertAgree(x); return x; }
  int field(int h) { if (h < 0) bump(); assertAgree(count); return count; }
  void bump() { count++; }
  long mixed(int h, long wide) {
    assumeAgree(h > 1 && h < 9);
    for (int i = 0; i < h; i++) wide += cells[i % 2] * 2.5;
    switch (h) { case 1: cells[1] = 2; break; case 2: name = name + h; break; default: wide--; }
    try { if (h < 0 || name.isEmpty()) throw new IllegalStateException(); wide /= h; }
    catch (IllegalStateException e) { cells = new int[h]; }
    finally { wide++; }
    return h > 3 ? wide : cells.length;
  }

  static String verdict(IntSupplier run) {
    try { return String.valueOf(run.getAsInt()); } catch (SecurityFault fault) { return "fault"; }
  }

  public String get() {
    String local = verdict(() -> local(secret(7)));
    String same = verdict(() -> same(secret(7)));
    String field = verdict(() -> new Subject().field(secret(7)));
    String mixed = verdict(() -> (int) new Subject().mixed(secret(7), 100));
    return declassify(local + " " + same + " " + field + " " + mixed);
  }
}
