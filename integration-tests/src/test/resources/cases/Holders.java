package cases;

import java.util.*;
import java.util.concurrent.atomic.*;

/** Flows through optionals, atomics and thread-local variables. */
public class Holders {
  static class Counter { int n; }
  static String secret(int h) { return "p" + h; }
  static int text(Object o) { return o.toString().hashCode(); }

  // leak
  static int optionalValue(int h) throws Exception { return text(Optional.of(secret(h)).map(String::trim).orElse("")); }

  // safe from dynamic
  static int optionalPresence(int h) throws Exception {
    return Optional.ofNullable(secret(h)).map(String::trim).isPresent() ? 1 : 0;
  }

  // leak
  static int optionalFilter(int h) throws Exception { return Optional.of(h).filter(x -> x > 0).isPresent() ? 1 : 0; }

  // leak
  static int optionalFilterKeeps(int h) throws Exception { return text(Optional.of(secret(h)).filter(x -> true).get()); }

  // leak
  static int optionalOfChosen(int h) throws Exception { return Optional.ofNullable(h > 0 ? "x" : null).isPresent() ? 1 : 0; }

  // leak
  static int optionalCallback(int h) throws Exception {
    Counter c = new Counter();
    Optional.ofNullable(h > 0 ? "x" : null).ifPresent(x -> c.n++);
    return c.n;
  }

  // leak
  static int optionalFlatMap(int h) throws Exception { return text(Optional.of("a").flatMap(x -> Optional.of(secret(h))).get()); }

  // leak
  static int optionalDefault(int h) throws Exception { return text(Optional.empty().orElse(secret(h))); }

  // leak
  static int optionalSupplied(int h) throws Exception { return text(Optional.empty().orElseGet(() -> secret(h))); }

  // safe from dynamic
  static int optionalDefaultUnused(int h) throws Exception { return text(Optional.of("a").orElse(secret(h))); }

  // safe from mod
  static int sharedEmptyOptional(int h) throws Exception {
    Optional.of(h).map(x -> x > 100000 ? "x" : null);
    return text(Optional.empty());
  }

  // leak
  static int requiredOrElse(int h) throws Exception { return text(Objects.requireNonNullElse(h > 0 ? "a" : null, "b")); }

  // safe from dynamic
  static int requiredOrElseUnused(int h) throws Exception { return text(Objects.requireNonNullElse("a", secret(h))); }

  // leak
  static int atomicReference(int h) throws Exception {
    AtomicReference<String> r = new AtomicReference<>("a");
    r.updateAndGet(x -> x + h);
    return text(r.get());
  }

  // safe from dynamic
  static int atomicReferenceOverwritten(int h) throws Exception {
    AtomicReference<String> r = new AtomicReference<>(secret(h));
    r.set("a");
    return text(r.get());
  }

  // leak
  static int comparedAndSet(int h) throws Exception {
    AtomicInteger a = new AtomicInteger(1);
    a.compareAndSet(h, 5);
    return a.get();
  }

  // safe from dynamic
  static int atomicOverwritten(int h) throws Exception {
    AtomicLong a = new AtomicLong();
    a.addAndGet(h); a.set(3);
    return a.intValue();
  }

  // leak
  static int atomicSwap(int h) throws Exception { AtomicInteger a = new AtomicInteger(); a.set(h); return a.getAndSet(0); }

  // leak
  static int adder(int h) throws Exception { LongAdder a = new LongAdder(); a.add(h); return a.intValue(); }

  // leak
  static int threadLocal(int h) throws Exception {
    ThreadLocal<String> t = new ThreadLocal<>();
    t.set(secret(h));
    return text(t.get());
  }

  // leak
  static int threadLocalInitial(int h) throws Exception {
    ThreadLocal<String> t = ThreadLocal.withInitial(() -> secret(h));
    t.get();
    return text(t.get());
  }

  // safe from mod
  static int threadLocalRemoved(int h) throws Exception {
    ThreadLocal<String> t = ThreadLocal.withInitial(() -> "a");
    if (h > 0) t.set("b");
    t.remove();
    return text(t.get());
  }

  // leak
  static int weakReference(int h) throws Exception {
    String s = secret(h);
    int n = text(new java.lang.ref.WeakReference<>(s).get());
    java.lang.ref.Reference.reachabilityFence(s);
    return n;
  }
}
