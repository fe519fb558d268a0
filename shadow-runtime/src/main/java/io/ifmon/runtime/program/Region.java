package io.ifmon.runtime.program;

import java.util.List;

/**
 * All the arms of a branch, up to a join.
 *
 * @param arms one for each distinct successor; a throwing instruction has one arm, which starts at
 *     the instruction itself
 */
public record Region(int branch, int join, List<Arm> arms) {}
