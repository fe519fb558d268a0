package io.ifmon.runtime.model;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.code.Methods;
import io.ifmon.runtime.program.MemberRef;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Finds the model of a library method: the user's lines first, and then the built-in ones. */
public final class Models {
  private static final List<ModelLine> written = new CopyOnWriteArrayList<>();

  private Models() {}

  public static void add(ModelLine line) {
    written.add(0, line);
  }

  /** The model that the nearest supertype gives. A constructor's comes from any superclass too. */
  public static Model of(ClassInfo type, MemberRef callee) {
    boolean constructor = callee.name().equals("<init>");
    for (ClassInfo c : type.supertypes()) {
      if (constructor && c != type && c.type() != Throwable.class) {
        continue;
      }
      ModelLine best = null;
      int bestFit = 0;
      for (ModelLine line : linesAbout(c.name)) {
        int fit = line.fit(callee.name(), callee.descriptor());
        // A wildcard speaks only for its own type's methods, not for those that a subtype adds.
        if (fit > bestFit
            && (fit >= ModelLine.BY_NAME || c == type || isMethodOf(c, callee) || isMarker(c))) {
          best = line;
          bestFit = fit;
        }
      }
      if (best != null) {
        best.onUse().run();
        Model model = best.model().isModelled ? best.model() : Model.UNMODELLED;
        return model.checks != 0 ? model.forType(traits(type)) : model;
      }
    }
    return Model.UNMODELLED;
  }

  /** A marker interface has no methods, so its wildcards speak for those of its subtypes. */
  private static boolean isMarker(ClassInfo type) {
    return type.isInterface() && type.type().getMethods().length == 0;
  }

  private static boolean isMethodOf(ClassInfo type, MemberRef callee) {
    // The call site chooses the descriptor of a variable handle's method.
    if (type.type() == VarHandle.class) {
      return true;
    }
    for (ClassInfo c : type.supertypes()) {
      if (Methods.declared(c, callee.name(), callee.descriptor()) != null) {
        return true;
      }
    }
    return false;
  }

  public static Set<Trait> traits(ClassInfo type) {
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (ClassInfo c : type.supertypes()) {
      for (ModelLine line : linesAbout(c.name)) {
        if (!line.traits().isEmpty()) {
          line.onUse().run();
          traits.addAll(line.traits());
        }
      }
    }
    return traits;
  }

  private static List<ModelLine> linesAbout(String className) {
    List<ModelLine> lines = new ArrayList<>();
    for (ModelLine line : written) {
      for (String type : ModelLine.types(line.type())) {
        if (names(type, className)) {
          lines.add(line);
        }
      }
    }
    lines.addAll(BuiltInModels.about(className));
    return lines;
  }

  /** Whether the type, which may start or end with {@code *}, names this class. */
  public static boolean names(String type, String className) {
    boolean anyStart = type.startsWith("*");
    boolean anyEnd = type.length() > 1 && type.endsWith("*");
    String core = type.substring(anyStart ? 1 : 0, type.length() - (anyEnd ? 1 : 0));
    if (anyStart) {
      return anyEnd ? className.contains(core) : className.endsWith(core);
    }
    return anyEnd ? className.startsWith(core) : className.equals(core);
  }
}
