package io.ifmon.runtime.library;

import io.ifmon.runtime.code.CallSite;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.heap.Group;
import io.ifmon.runtime.heap.IdentitySet;
import io.ifmon.runtime.heap.Layout;
import io.ifmon.runtime.heap.Shadows;
import io.ifmon.runtime.host.Mishaps;
import io.ifmon.runtime.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Future;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Records which objects a library call may have made to alias or retain one another. */
public final class Links {
  private Links() {}

  static void record(LibraryCall call, @Nullable Object result) {
    Results.noteIfNew(call, result);
    // A list of futures is linked one by one, and what a task returns is not the task.
    boolean linksResult = !call.model.waits && !call.model.special.equals("futures");
    call.group = link(call.model, call.objects, linksResult ? result : null, call.group);
    Sinks.open(call, result);
  }

  /** Does for a call that was made before the first secret what must not be left undone. */
  public static void whileAsleep(
      CallSite site, @Nullable Object result, @Nullable Object[] references) {
    try {
      @Nullable Object[] objects = site.byOperand(references);
      Target target = site.target(objects[0]);
      Model model = target.model;
      if (target.method != null) {
        return;
      }
      if (model.result == Model.Result.VIEW && result != null) {
        Object container = objects[Math.max(model.container, 0)];
        // The fields of a table's views lead only part of the way.
        if (container != null
            && (!Layout.ofObject(result).isJdkView() || container instanceof Properties)) {
          Shadows.view(result, container);
        } else if (container != null
            && site.dispatches
            && model.container <= 0
            && !site.knowsAPlainView()) {
          site.gaveAPlainView(container, result);
        }
        return;
      }
      Group group = model.later == 0 ? null : Tasks.register(model, objects, new ArrayList<>(0));
      link(model, objects, result, group);
    } catch (RuntimeException | LinkageError failure) {
      Mishaps.report(failure, site);
    }
  }

  @DontInline
  static @Nullable Group link(
      Model model, @Nullable Object[] objects, @Nullable Object result, @Nullable Group known) {
    Set<Object> mutable = new IdentitySet<>();
    List<Object> retained = new ArrayList<>(0);
    for (int i = 0; i <= objects.length; i++) {
      Object object = i == objects.length ? result : Model.has(model.links, i) ? objects[i] : null;
      Layout layout = object == null || model.links == 0 ? null : Layout.ofObject(object);
      if (object == null || layout == null || layout.isLeaf || mutable.contains(object)) {
        continue;
      }
      if (!layout.isUnchanging) {
        mutable.add(object);
      }
      for (Object future : object instanceof Future<?>[] futures ? futures : new Object[0]) {
        if (future != null) {
          mutable.add(future);
        }
      }
      if (layout.isUnchanging
          || layout.isContainer
          || object instanceof Object[]
          || !layout.fields.isEmpty()) {
        retained.add(object);
      }
    }
    if (mutable.isEmpty()
        || (known == null && mutable.size() == 1 && mutable.containsAll(retained))) {
      return known;
    }
    Group group = known != null ? known : Group.of(mutable);
    for (Object object : mutable) {
      group.link(object);
      if (Sinks.isConsole(object)) {
        group.makeSink("console");
      }
    }
    retained.forEach(group::retain);
    return group;
  }
}
