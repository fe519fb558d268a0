package io.ifmon.runtime.program;

import org.jspecify.annotations.Nullable;

/**
 * An entry of a method's exception table, by node.
 *
 * @param type the internal name of what it catches, or null for everything
 * @param rethrows whether it always throws the same exception again, as {@code finally} does
 */
public record Handler(int start, int end, int target, @Nullable String type, boolean rethrows) {
  public boolean covers(int node) {
    return start <= node && node < end;
  }
}
