package io.ifmon.runtime.code;

import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The sites of one class as bytes, a sixth of their size as objects. Most never run, and each of
 * the others is unpacked when it first does.
 */
final class PackedSites {
  // A reference starts with a number, whose remainder by FORMS is one of these.
  private static final int POOLED = 0;
  private static final int MEMBER = 1;
  private static final int INTS = 2;
  private static final int NAMES = 3;
  private static final int FORMS = 4;

  private final TrackedClass owner;
  private final SiteIds ids;
  private final int[] starts;
  private final Object[] pool;
  private final Numbers.Reader in;

  /** Packs those of the sites that can be. */
  PackedSites(TrackedClass owner, List<Site> sites, SiteIds ids) {
    this.owner = owner;
    this.ids = ids;
    starts = new int[ids.count];
    Packer packer = new Packer();
    for (int i = 0; i < starts.length; i++) {
      starts[i] = packer.out.size();
      if (sites.get(i).isPackable()) {
        packer.site(sites.get(i));
      }
    }
    pool = packer.pool.toArray();
    in = new Numbers.Reader(packer.out.toBytes(), 0);
  }

  private static final class Packer {
    final Numbers.Writer out = new Numbers.Writer();
    final List<Object> pool = new ArrayList<>();
    private final Map<Object, Integer> strings = new HashMap<>();
    private final IdentityHashMap<Object, Integer> others = new IdentityHashMap<>();

    void site(Site site) {
      SiteLayout layout = SiteLayout.of(site);
      long fields = layout.fieldsSet(site);
      out.add(pooled(layout));
      out.add(fields);
      for (; fields != 0; fields &= fields - 1) {
        int field = Long.numberOfTrailingZeros(fields);
        if (layout.isReference(field)) {
          reference(layout.reference(site, field));
        } else {
          out.add(layout.bits(site, field));
        }
      }
    }

    private void reference(Object value) {
      if (value instanceof MemberRef member) {
        start(MEMBER, pooled(member.owner()));
        out.add(pooled(member.name()));
        out.add(pooled(member.descriptor()));
      } else if (value instanceof int[] numbers) {
        start(INTS, numbers.length);
        for (int number : numbers) {
          out.add(number);
        }
      } else if (value instanceof List<?> names && isNames(names)) {
        start(NAMES, names.size());
        for (int i = 0; i < names.size(); i++) {
          out.add(pooled(names.get(i)));
        }
      } else {
        start(POOLED, pooled(value));
      }
    }

    private static boolean isNames(List<?> list) {
      return !list.isEmpty() && list.get(0) instanceof String;
    }

    private void start(int form, long number) {
      out.add(form + FORMS * number);
    }

    private int pooled(Object value) {
      Map<Object, Integer> places = value instanceof String ? strings : others;
      Integer place = places.get(value);
      if (place == null) {
        place = pool.size();
        places.put(value, place);
        pool.add(value instanceof String text ? text.intern() : value);
        if (value instanceof Site shared) {
          // A copy would be a second site with the same id.
          Sites.put(shared);
        }
      }
      return place;
    }
  }

  /** A new copy of the site with this id, or null if it is of another class. */
  @Nullable Site unpack(int id) {
    int place = ids.placeOf(id);
    if (place < 0) {
      return null;
    }
    in.at = starts[place];
    SiteLayout layout = (SiteLayout) pooled();
    Site site = layout.blank(id, owner);
    for (long fields = in.next(); fields != 0; fields &= fields - 1) {
      int field = Long.numberOfTrailingZeros(fields);
      if (layout.isReference(field)) {
        layout.setReference(site, field, reference());
      } else {
        layout.setBits(site, field, in.next());
      }
    }
    return site;
  }

  private Object reference() {
    int code = (int) in.next();
    int number = code / FORMS;
    switch (code % FORMS) {
      case MEMBER -> {
        return new MemberRef((String) pool[number], (String) pooled(), (String) pooled());
      }
      case INTS -> {
        int[] numbers = new int[number];
        for (int i = 0; i < number; i++) {
          numbers[i] = (int) in.next();
        }
        return numbers;
      }
      case NAMES -> {
        Object[] names = new Object[number];
        for (int i = 0; i < number; i++) {
          names[i] = pooled();
        }
        return List.of(names);
      }
      default -> {
        return pool[number];
      }
    }
  }

  private Object pooled() {
    return pool[(int) in.next()];
  }
}
