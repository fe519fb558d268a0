import io.ifmon.Flow;

/** Runs each kind of synchronized code. */
public class Locks {
  static int count;
  int own;

  static int block(Object lock, int h) {
    synchronized (lock) {
      if (h > 3) {
        return count++;
      }
      synchronized (Locks.class) {
        count += 10 / h;
      }
    }
    return 0;
  }

  static void loop(Object[] locks, int h) {
    for (Object lock : locks) {
      try {
        synchronized (lock) {
          if (h == 2) {
            continue;
          }
          count += lock.hashCode() / h;
        }
      } catch (ArithmeticException e) {
        count--;
      } finally {
        count++;
      }
    }
  }

  synchronized void method(int h) {
    own += h > 1 ? 1 : 2;
  }

  public static void main(String[] arguments) {
    for (int i = 0; i < 500; i++) {
      int h = Flow.secret(i % 5 + 1);
      block(arguments, h);
      loop(new Object[] {arguments}, h - 1);
      new Locks().method(h);
    }
  }
}
