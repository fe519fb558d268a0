package io.ifmon.runtime.host;

import io.ifmon.runtime.code.ClassInfo;
import io.ifmon.runtime.join.Joins;
import io.ifmon.runtime.mod.ModSets;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the classes that tracked code names. Those of an instruction that is about to run may be
 * loaded, as the JVM would do next. Those of an arm not taken are loaded only by library loaders,
 * which the verifier may ask at any time too: the application's own loader could count its calls,
 * take the application's locks, or be the very code that is at a join.
 */
public final class ClassLoading {
  /** The class may exist, but cannot be looked at now. */
  public static final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unavailable() {
      super(null, null, false, false);
    }
  }

  /** These look at code that is not running, and can all do without a class. */
  private static final Set<String> ANALYSES =
      Set.of(ModSets.class.getName(), Joins.class.getName(), "io.ifmon.runtime.formula.Entailment");

  private static @Nullable Method findLoadedClass;

  private ClassLoading() {}

  /** The class, never initialised; an array class may be given by its descriptor with dots. */
  public static Class<?> load(String name, @Nullable ClassLoader loader)
      throws ClassNotFoundException {
    if (loader == null || !isTracked(loader) || !isAnalysing()) {
      return Class.forName(name, false, loader);
    }
    if (name.startsWith("[L")) {
      return load(name.substring(2, name.length() - 1), loader).arrayType();
    } else if (name.startsWith("[[")) {
      return load(name.substring(1), loader).arrayType();
    } else if (name.startsWith("java.") || name.startsWith("[") || name.equals("io.ifmon.Flow")) {
      return Class.forName(name, false, ClassLoader.getPlatformClassLoader());
    }
    return loaded(name, loader);
  }

  private static boolean isTracked(ClassLoader loader) {
    for (ClassLoader l = loader; l != null; l = l.getParent()) {
      if (ClassInfo.of(l.getClass()).inheritsTrackedCode()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the running hook is looking at code that this run does not execute. */
  private static boolean isAnalysing() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(StackFrame::getClassName)
                    .takeWhile(name -> !name.startsWith("io.ifmon.runtime.hook."))
                    .anyMatch(ANALYSES::contains));
  }

  private static Class<?> loaded(String name, ClassLoader loader) {
    try {
      Method find = findLoadedClass;
      if (find == null) {
        find = ClassLoader.class.getDeclaredMethod("findLoadedClass", String.class);
        find.setAccessible(true);
        findLoadedClass = find;
      }
      if (find.invoke(loader, name) instanceof Class<?> type) {
        return type;
      }
      throw new Unavailable();
    } catch (ReflectiveOperationException otherJdk) {
      throw new Unavailable();
    }
  }
}
