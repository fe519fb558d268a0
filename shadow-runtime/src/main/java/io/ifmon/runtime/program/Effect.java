package io.ifmon.runtime.program;

/**
 * One entry of a Mod set: what a node does to the heap, or what may fail there.
 *
 * @param subject the location written, the call made or the operation checked, with its operands as
 *     paths from the variables at the start of the arm
 * @param value what a store writes
 */
public record Effect(int node, Action action, Expr subject, Expr value) {}
