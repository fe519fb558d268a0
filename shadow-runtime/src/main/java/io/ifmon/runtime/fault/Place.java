package io.ifmon.runtime.fault;

/**
 * A position in the application's code.
 *
 * @param className the binary name, with dots
 * @param file the source file's name, or empty without debug information
 * @param line the source line, or 0 without debug information
 */
public record Place(String className, String method, String file, int line) {
  @Override
  public String toString() {
    return file.isEmpty() || line == 0 ? className + "." + method : file + ":" + line;
  }
}
