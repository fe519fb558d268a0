package io.ifmon.runtime.code;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The table of sites. It is stable, so the JIT turns a constant id into a constant site. */
public final class Sites {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;

  @Stable private static final @Nullable Site[] @Nullable [] pages = new Site[1 << 14][];

  /** For each page, the classes that have packed sites on it. */
  private static final List<List<PackedSites>> packed = new ArrayList<>();

  private static int count = 1;

  private Sites() {}

  static synchronized int reserve() {
    if (pages[count >>> PAGE_BITS] == null) {
      Site[] page = new Site[PAGE];
      packed.add(new ArrayList<>());
      pages[count >>> PAGE_BITS] = page;
    }
    return count++;
  }

  @SuppressWarnings("NullAway") // Reserving the id made its page.
  static synchronized void put(Site site) {
    // Other threads read the table without the lock.
    VarHandle.storeStoreFence();
    pages[site.id >>> PAGE_BITS][site.id & (PAGE - 1)] = site;
  }

  static synchronized void put(PackedSites sites, SiteIds ids) {
    for (List<PackedSites> page : pagesOf(ids)) {
      page.add(sites);
    }
  }

  /** Forgets the sites of a class that has been unloaded. */
  @SuppressWarnings("NullAway") // Reserving the ids made their pages.
  static synchronized void release(@Nullable PackedSites sites, SiteIds ids) {
    for (int place = 0; place < ids.count; place++) {
      int id = ids.at(place);
      pages[id >>> PAGE_BITS][id & (PAGE - 1)] = null;
    }
    if (sites != null) {
      for (List<PackedSites> page : pagesOf(ids)) {
        page.remove(sites);
      }
    }
  }

  private static List<List<PackedSites>> pagesOf(SiteIds ids) {
    return packed.subList(ids.at(0) >>> PAGE_BITS, (ids.at(ids.count - 1) >>> PAGE_BITS) + 1);
  }

  @ForceInline
  @SuppressWarnings("NullAway") // Rewritten code holds only registered ids.
  public static Site get(int id) {
    Site site = pages[id >>> PAGE_BITS][id & (PAGE - 1)];
    return site != null ? site : unpack(id);
  }

  @DontInline
  @SuppressWarnings("NullAway") // Rewritten code holds only registered ids.
  private static synchronized Site unpack(int id) {
    Site site = pages[id >>> PAGE_BITS][id & (PAGE - 1)];
    List<PackedSites> candidates = packed.get(id >>> PAGE_BITS);
    for (int i = 0; site == null && i < candidates.size(); i++) {
      site = candidates.get(i).unpack(id);
    }
    if (site != null) {
      put(site);
    }
    return site;
  }
}
