import static io.ifmon.Flow.*;

/** One leak by each route, for the option flows. */
public class Routes {
  static int h(boolean secret) { return secret ? secret(7) : 7; }

  static void explicit(boolean leak) { assertAgree(h(leak) + 1); }
  static void branch(boolean leak) { int x = 0; if (h(leak) < 0) x = 1; assertAgree(x); }
  static void exception(boolean leak) { int x = 0; try { int q = 1 / h(leak); } catch (ArithmeticException e) { x = 1; } assertAgree(x); }
}
