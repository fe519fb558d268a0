package io.ifmon.runtime.heap;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.label.Labels;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Objects that library code may have made to alias or retain one another, and their one label. */
public final class Group {
  private static final int MEMBERS = 32;

  private volatile @Nullable Group parent;
  private volatile int label;

  /** Whether what one of its callbacks returns may decide which others run. */
  public boolean forks;

  private int writes;
  private int size = 1;

  /** The classes of the linked objects: a write to an unnamed one of these may reach them all. */
  private List<ClassInfo> types = List.of();

  private int seen = Havoc.now();

  /** The latest tracked objects and lambdas that were handed over; they keep their own labels. */
  private List<WeakReference<Object>> members = List.of();

  /** The group of built-in sinks that its streams write to, or empty. */
  private String sink = "";

  /** The group that one of the objects is in already, or a new one. */
  public static Group of(Collection<Object> objects) {
    for (Object object : objects) {
      Shadow shadow = Shadows.findBacking(object);
      if (shadow != null && shadow.group != null) {
        return shadow.group;
      }
    }
    return new Group();
  }

  public String sink() {
    return root().sink;
  }

  public void makeSink(String name) {
    root().sink = name;
  }

  private Group root() {
    Group group = this;
    for (Group above = group.parent; above != null; above = group.parent) {
      group = above;
    }
    return group;
  }

  public int label() {
    return currentRoot().label;
  }

  int writes() {
    return currentRoot().writes;
  }

  /** The root, once it has taken in the havocs of its objects' classes. */
  private Group currentRoot() {
    Group root = root();
    if (Havoc.ofObjectsSince(root.seen)) {
      int now = Havoc.now();
      for (ClassInfo type : root.types) {
        int havoc = Havoc.ofInstances(type, root.seen);
        if (havoc != 0) {
          root.raise(havoc);
        }
      }
      root.seen = now;
    }
    return root;
  }

  private void addType(ClassInfo type) {
    if (!types.contains(type)) {
      List<ClassInfo> more = new ArrayList<>(types);
      more.add(type);
      types = List.copyOf(more);
    }
  }

  public void raise(int added) {
    Group root = root();
    root.writes++;
    if (Labels.join(root.label, added) != root.label) {
      synchronized (Group.class) {
        root = root();
        root.label = Labels.join(root.label, added);
      }
    }
  }

  public void reset(int released) {
    synchronized (Group.class) {
      currentRoot().label = released;
    }
  }

  /** Adds an array or library object, with the labels that it has. */
  @DontInline
  public void link(Object object) {
    Shadow shadow = Shadows.ofBacking(object);
    synchronized (Group.class) {
      Group other = shadow.group;
      if (other == null) {
        shadow.join(root());
      } else {
        merge(other);
      }
      currentRoot().addType(ClassInfo.of(object.getClass()));
    }
  }

  @DontInline
  public void merge(Group other) {
    synchronized (Group.class) {
      Group a = currentRoot();
      Group b = other.currentRoot();
      if (a != b) {
        Group kept = a.size >= b.size ? a : b;
        Group absorbed = kept == a ? b : a;
        kept.label = Labels.join(a.label, b.label);
        kept.size += absorbed.size;
        kept.sink = kept.sink.isEmpty() ? absorbed.sink : kept.sink;
        kept.writes += absorbed.writes + 1;
        for (Object member : absorbed.members()) {
          kept.retain(member);
        }
        absorbed.types.forEach(kept::addType);
        absorbed.parent = kept;
      }
    }
  }

  /** Records that the group may hold on to a tracked object or a lambda. */
  @DontInline
  public void retain(Object member) {
    synchronized (Group.class) {
      Group root = root();
      List<WeakReference<Object>> updated = new ArrayList<>();
      updated.add(new WeakReference<>(member));
      for (WeakReference<Object> known : root.members) {
        if (!known.refersTo(null) && !known.refersTo(member) && updated.size() < MEMBERS) {
          updated.add(known);
        }
      }
      root.members = List.copyOf(updated);
    }
  }

  @DontInline
  public List<Object> members() {
    List<Object> live = new ArrayList<>();
    for (WeakReference<Object> known : root().members) {
      Object member = known.get();
      if (member != null) {
        live.add(member);
      }
    }
    return live;
  }
}
