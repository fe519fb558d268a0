package io.ifmon.runtime.code;

import java.util.Arrays;
import java.util.List;

/**
 * The ids of one class's sites, in ascending order. They are kept as runs, which only break where
 * another class was being rewritten at the same time.
 */
final class SiteIds {
  static final SiteIds NONE = new SiteIds(List.of());

  final int count;

  /** The first id of each run, and its place among all. */
  private final int[] ids;

  private final int[] places;

  SiteIds(List<Site> sites) {
    count = sites.size();
    int[] firsts = new int[count];
    int runs = 0;
    for (int place = 0; place < count; place++) {
      if (place == 0 || sites.get(place).id != sites.get(place - 1).id + 1) {
        firsts[runs++] = place;
      }
    }
    places = Arrays.copyOf(firsts, runs);
    ids = new int[runs];
    for (int run = 0; run < runs; run++) {
      ids[run] = sites.get(places[run]).id;
    }
  }

  int at(int place) {
    int run = runOf(places, place);
    return ids[run] + place - places[run];
  }

  /** The place of this id, or -1. */
  int placeOf(int id) {
    int run = runOf(ids, id);
    int place = run < 0 ? count : places[run] + id - ids[run];
    return place < count && at(place) == id ? place : -1;
  }

  private static int runOf(int[] firsts, int value) {
    int found = Arrays.binarySearch(firsts, value);
    return found >= 0 ? found : -found - 2;
  }
}
