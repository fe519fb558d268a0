package io.ifmon.runtime.code;

import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Set;

/**
 * What the class of a method reference must be like.
 *
 * @param bridge the added method that makes the call
 * @param name that of the interface's method
 * @param factory from the captured values to the interface
 * @param methods the types under which the class has that method
 * @param checked the types that its arguments are cast to
 * @param needsHandle whether the target is out of a nestmate's reach, and is the class's data
 */
public record MethodReference(
    TrackedMethod bridge,
    String name,
    MethodType factory,
    Set<Class<?>> interfaces,
    List<MethodType> methods,
    MethodType checked,
    boolean needsHandle) {

  /** Writes the class files for one class's method references. */
  public interface Classes {
    byte[] write(MethodReference reference);
  }
}
