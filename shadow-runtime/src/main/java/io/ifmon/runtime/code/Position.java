package io.ifmon.runtime.code;

/**
 * An instruction in a tracked method.
 *
 * @param covered whether any of the method's handlers covers it
 */
public record Position(TrackedMethod method, int node, int line, boolean covered) {}
