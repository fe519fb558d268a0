package io.ifmon.runtime.label;

import io.ifmon.runtime.Activity;
import io.ifmon.runtime.fault.Carrier;
import io.ifmon.runtime.fault.Route;
import io.ifmon.runtime.fault.Source;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * A label says for which kinds of secret {@code A(x)} is not in Δ. Zero means agreed.
 *
 * <p>From the high bits down it holds the route (2), a witness (16), a set of kinds (10) and three
 * flags. The flags matter for references alone, and say what besides the contents may differ in a
 * minor run. On kinds and flags {@link #join} is commutative, associative and idempotent with zero
 * as its unit; it keeps the witness of the most direct route.
 */
public final class Labels {
  /** A minor run may hold null where the major run holds an object, or the reverse. */
  public static final int PRESENCE = 1;

  /** A minor run may hold an object of another class. */
  public static final int CLASS = 2;

  /** A minor run may hold another object that exists in the major run too. */
  public static final int IDENTITY = 4;

  /** The reference was chosen by a secret. */
  public static final int CHOSEN = PRESENCE | CLASS | IDENTITY;

  private static final int KINDS_SHIFT = 3;
  private static final int KINDS = (Kinds.SETS - 1) << KINDS_SHIFT;
  private static final int WITNESS_SHIFT = 13;
  private static final int ROUTE_SHIFT = 29;

  /** Stands for a label that is not known, in an analysis. It has every kind and no witness. */
  public static final int UNKNOWN = KINDS;

  private record Mixture(int a, int b, int joined) {}

  private static final @Nullable Mixture[] mixtures = new Mixture[1024];

  private Labels() {}

  /** The label of a fresh secret. */
  public static int of(Source source) {
    Activity.wake();
    long kind = Kinds.bit(source.kind());
    return pack(kind, List.of(new Trail(kind, source, Route.EXPLICIT, null)), Route.EXPLICIT, 0);
  }

  @ForceInline
  public static int join(int a, int b) {
    return b == 0 || a == 0 || a == b ? a | b : joinDistinct(a, b);
  }

  /** The join of the labels from this index on. */
  public static int joinFrom(int first, int[] labels) {
    int all = 0;
    for (int i = first; i < labels.length; i++) {
      all = join(all, labels[i]);
    }
    return all;
  }

  private static int joinDistinct(int a, int b) {
    return (((a ^ b) & KINDS) == 0 ? Math.max(a, b) : mix(a, b)) | ((a | b) & CHOSEN);
  }

  /** Whether {@code a} has every kind that {@code b} has. */
  public static boolean covers(int a, int b) {
    return ((a ^ b) & KINDS) == 0 || b == 0 || (a != 0 && hasKindsOf(a, b));
  }

  private static boolean hasKindsOf(int a, int b) {
    return (kinds(b) & ~kinds(a)) == 0;
  }

  /** Whether {@code a} has every kind and flag that {@code b} has. */
  public static boolean coversReference(int a, int b) {
    return covers(a, b) && (b & ~a & CHOSEN) == 0;
  }

  /** The label with these flags added, unless it is agreed. */
  public static int with(int label, int flags) {
    return label == 0 ? 0 : label | flags;
  }

  /** The label's part for these kinds, without flags. */
  public static int only(int label, long kinds) {
    long kept = kinds(label) & kinds;
    List<Trail> trails = new ArrayList<>();
    for (Trail trail : trails(label)) {
      if ((trail.kind() & kept) != 0) {
        trails.add(trail);
      }
    }
    return kept == 0 ? 0 : pack(kept, trails, route(label), witness(label));
  }

  /** The label if it has one of these flags, or else zero. */
  @ForceInline
  public static int when(int label, int flags) {
    return (label & flags) == 0 ? 0 : label;
  }

  /** The label without flags: only the contents are secret. */
  @ForceInline
  public static int contents(int label) {
    return label & ~CHOSEN;
  }

  /** The label of a reference read out of an object whose reference has this label. */
  public static int inside(int label) {
    return with(label, (label & CHOSEN) == 0 ? PRESENCE | CLASS : CHOSEN);
  }

  public static long kinds(int label) {
    return Kinds.set((label & KINDS) >>> KINDS_SHIFT);
  }

  /** Whether the label got here by this route or a less direct one. */
  public static boolean came(int label, Route route) {
    return label >>> ROUTE_SHIFT <= route.ordinal();
  }

  public static boolean isMoreDirect(int label, int other) {
    return label >>> ROUTE_SHIFT > other >>> ROUTE_SHIFT;
  }

  /** The most direct trail of any of these kinds, if one is on record. */
  public static @Nullable Trail trail(int label, long kinds) {
    Trail best = null;
    for (Trail trail : trails(label)) {
      if ((trail.kind() & kinds) != 0
          && (best == null || trail.route().compareTo(best.route()) > 0)) {
        best = trail;
      }
    }
    return best;
  }

  /**
   * The label after it has passed through a carrier. A trail keeps its first carrier of each route:
   * that is the one to fix.
   */
  public static int through(int label, Route route, Carrier carrier) {
    List<Trail> trails = new ArrayList<>();
    for (Trail trail : trails(label)) {
      int order = trail.route().compareTo(route);
      boolean keep = order < 0 || (order == 0 && trail.carrier() != null);
      trails.add(keep ? trail : new Trail(trail.kind(), trail.source(), route, carrier));
    }
    Route least = came(label, route) ? route(label) : route;
    return pack(kinds(label), trails, least, witness(label)) | (label & CHOSEN);
  }

  @DontInline
  private static int mix(int first, int second) {
    int a = contents(first);
    int b = contents(second);
    int slot = (a * 0x9E3779B1 + b * 0x85EBCA6B) >>> 22;
    Mixture known = mixtures[slot];
    if (known != null && known.a == a && known.b == b) {
      return known.joined;
    }
    long kinds = kinds(a) | kinds(b);
    List<Trail> trails = new ArrayList<>();
    for (long rest = kinds; rest != 0; rest &= rest - 1) {
      Trail one = trail(Math.max(a, b), Long.lowestOneBit(rest));
      Trail other = trail(Math.min(a, b), Long.lowestOneBit(rest));
      Trail best =
          one == null || (other != null && other.route().compareTo(one.route()) > 0) ? other : one;
      if (best != null) {
        trails.add(best);
      }
    }
    int joined = pack(kinds, trails, route(Math.max(a, b)), witness(Math.max(a, b)));
    mixtures[slot] = new Mixture(a, b, joined);
    return joined;
  }

  private static int pack(long kinds, List<Trail> trails, Route route, int fallbackWitness) {
    return (route.ordinal() << ROUTE_SHIFT)
        | (Witnesses.number(trails, fallbackWitness) << WITNESS_SHIFT)
        | (Kinds.number(kinds) << KINDS_SHIFT);
  }

  public static Route route(int label) {
    return Route.values()[label >>> ROUTE_SHIFT];
  }

  private static int witness(int label) {
    return (label >>> WITNESS_SHIFT) & (Witnesses.CAPACITY - 1);
  }

  private static List<Trail> trails(int label) {
    return Witnesses.trails(witness(label));
  }
}
