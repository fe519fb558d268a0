package io.ifmon.runtime.coarse;

import io.ifmon.runtime.Settings;
import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Sources;
import io.ifmon.runtime.code.Target;
import io.ifmon.runtime.code.TrackedClasses;
import io.ifmon.runtime.code.TrackedMethod;
import io.ifmon.runtime.heap.Depth;
import io.ifmon.runtime.heap.FieldShadow;
import io.ifmon.runtime.heap.Reach;
import io.ifmon.runtime.label.Kinds;
import io.ifmon.runtime.label.Labels;
import io.ifmon.runtime.library.Globals;
import io.ifmon.runtime.mod.ModSet;
import io.ifmon.runtime.mod.ModSets;
import io.ifmon.runtime.model.Model;
import io.ifmon.runtime.program.Action;
import io.ifmon.runtime.program.Descriptors;
import io.ifmon.runtime.program.Effect;
import io.ifmon.runtime.program.Expr;
import io.ifmon.runtime.program.MemberRef;
import io.ifmon.runtime.program.Op;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a method and its callees may read besides its parameters, and may write and output. */
public final class Footprint {
  /** A call of library code in the method itself that may be a public output. */
  public record Output(MemberRef callee, long allowed) {}

  public final ModSet mod;
  public final Set<Output> outputs = new LinkedHashSet<>();

  private final TrackedMethod method;
  private final int version;
  private final Set<FieldShadow> statics = new HashSet<>();
  private final Set<Model> globals = new HashSet<>();

  /** The join of the secrets that the code may make. */
  private int sources;

  private Footprint(TrackedMethod method) {
    this.method = method;
    mod = ModSets.ofMethod(method);
    version = TrackedClasses.version();
    include(method);
    for (TrackedMethod callee : mod.callees) {
      include(callee);
    }
  }

  public static Footprint of(TrackedMethod method) {
    Footprint known = method.footprint;
    if (known == null || known.version != TrackedClasses.version()) {
      known = new Footprint(method);
      method.footprint = known;
    }
    return known;
  }

  private void include(TrackedMethod code) {
    if (code.callsFlowSecret) {
      addSource("a secret that " + code + " makes", Kinds.DEFAULT);
    }
    if (code != method) {
      addSource(code + "()", code.contract().secretResult());
      for (String kind : code.contract().secretParameters().values()) {
        addSource("a parameter of " + code, kind);
      }
    }
    for (Effect effect : code.summary().whole().effects()) {
      Expr subject = effect.subject();
      if (effect.action() == Action.CALL) {
        includeCall(code, subject);
      } else if (effect.action() == Action.ASSIGN
          && (subject.op == Op.STATIC || subject.op == Op.FIELD)) {
        FieldShadow field = code.owner.field(subject.member);
        addSource(field.toString(), field.secret);
        if (field.isStatic) {
          statics.add(field);
        }
      }
    }
  }

  private void includeCall(TrackedMethod caller, Expr call) {
    Target target = caller.owner.target(call.member, call.invoke());
    addSource(call.member.name() + "()", target.contract.secretResult());
    if (!target.model.global.isEmpty()) {
      globals.add(target.model);
    }
    // A tracked sink checks its own arguments, and so does every other tracked method.
    if (caller == method && (target.method == null || target.method.declared.allow() == null)) {
      List<String> allow = target.contract.allow();
      if (allow != null) {
        outputs.add(new Output(call.member, Kinds.allowed(allow)));
      } else if (target.method == null && mayBeOutput(target, call.member)) {
        outputs.add(new Output(call.member, 0));
      }
    }
  }

  /** Which stream a call writes to is not known here, so any of them may be the console. */
  private boolean mayBeOutput(Target target, MemberRef callee) {
    Set<String> enabled = Settings.get().sinks();
    if (enabled.contains(target.model.sink)) {
      return true;
    }
    List<String> types = Descriptors.parameters(callee.descriptor());
    types.add(Descriptors.of(callee.owner()));
    for (String type : enabled.isEmpty() ? List.<String>of() : types) {
      ClassInfo info =
          type.charAt(0) == 'L' ? method.owner.find(Descriptors.internalName(type)) : null;
      if (info != null
          && (info.type() == Appendable.class
              || java.io.Flushable.class.isAssignableFrom(info.type()))) {
        return true;
      }
    }
    return false;
  }

  private void addSource(String name, @Nullable String kind) {
    sources = kind == null ? sources : Labels.join(sources, method.source(name, kind));
  }

  /** The join of the labels that all of it has now. */
  public int label() {
    int label = Labels.join(sources, mod.callsAnything ? Sources.all() : 0);
    for (FieldShadow field : statics) {
      label = Labels.join(label, field.label(null));
      if (field.isReference && field.isReadable(null)) {
        label = Labels.join(label, Reach.label(field.reference(null), Depth.EVERYTHING, method));
      }
    }
    for (Model model : globals) {
      label = Labels.join(label, Reach.label(Globals.of(model), Depth.EVERYTHING, method));
    }
    return label;
  }
}
