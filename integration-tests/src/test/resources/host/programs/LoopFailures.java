import io.ifmon.Flow;

/** Loops beside a secret, most of which throw after they have been muted. */
public class LoopFailures {
  static class Node { Node next; int v; }

  public static void index() {
    int[] t = new int[100];
    for (int i = 0, s = Flow.secret(1); ; i++) {
      s++;
      s += t[i];
    }
  }

  public static void division() {
    long s = Flow.secret(1);
    int i = 100;
    do {
      s *= 3;
      if (i % 7 == 1) continue;
      s += 9L / i;
    } while (--i > -9);
  }

  public static void variablesThatShareASlot() {
    int[][] g = new int[100][1];
    g[99] = null;
    for (int i = 0, s = Flow.secret(1); i < 100; i++) {
      {
        int[] first = g[0];
        s += first[0];
      }
      int[] second = g[i];
      s += second[0];
    }
  }

  public static void field() {
    Node first = null;
    for (int i = 0; i < 100; i++) { Node n = new Node(); n.next = first; first = n; }
    walk(first, Flow.secret(1));
  }

  static void walk(Node node, int s) {
    while (true) {
      s += node.next.v;
      node = node.next;
    }
  }

  public static void monitoredHead() {
    int[] none = null;
    int s = Flow.secret(1), i = 0;
    while (i < none.length) {
      s += i++;
    }
  }
}
