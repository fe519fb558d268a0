package io.ifmon.runtime.code;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The table of sites. It is stable, so the JIT turns a constant id into a constant site. */
public final class Sites {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;

  @Stable private static final @Nullable Site[] @Nullable [] pages = new Site[1 << 14][];
  private static int count = 1;

  private Sites() {}

  static synchronized int reserve() {
    if (pages[count >>> PAGE_BITS] == null) {
      pages[count >>> PAGE_BITS] = new Site[PAGE];
    }
    return count++;
  }

  @SuppressWarnings("NullAway") // Reserving the id made its page.
  static synchronized void put(Site site) {
    pages[site.id >>> PAGE_BITS][site.id & (PAGE - 1)] = site;
  }

  /** Forgets the sites of a class that has been unloaded. */
  @SuppressWarnings("NullAway") // Reserving the ids made their pages.
  static synchronized void release(TrackedClass type) {
    for (Site site : type.sites) {
      pages[site.id >>> PAGE_BITS][site.id & (PAGE - 1)] = null;
    }
  }

  @ForceInline
  @SuppressWarnings("NullAway") // Rewritten code holds only registered ids.
  public static Site get(int id) {
    return pages[id >>> PAGE_BITS][id & (PAGE - 1)];
  }
}
