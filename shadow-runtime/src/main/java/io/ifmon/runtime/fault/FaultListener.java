package io.ifmon.runtime.fault;

/** Receives each fault on the thread that raised it, before anything is thrown. */
public interface FaultListener {
  /** Reports the fault and returns true, or returns false if the policy suppresses it. */
  boolean report(Fault fault);
}
