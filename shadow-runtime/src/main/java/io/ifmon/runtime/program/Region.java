package io.ifmon.runtime.program;

import java.util.List;

/**
 * All the arms of a branch, up to a join.
 *
 * @param arms one for each distinct successor; a throwing instruction has one that starts at the
 *     instruction itself, and then one for each handler that it may reach
 */
public record Region(int branch, int join, List<Arm> arms) {}
