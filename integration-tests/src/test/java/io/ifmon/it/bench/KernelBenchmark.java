package io.ifmon.it.bench;

import io.ifmon.Flow;
import io.ifmon.SecurityFault;
import java.util.function.IntUnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Times one of the {@link Kernels} on a public or a secret input. */
@State(Scope.Thread)
public class KernelBenchmark {
  @Param("arithmetic")
  public String kernel;

  @Param("false")
  public boolean secret;

  private IntUnaryOperator workload;
  private int input;
  private int result;

  @Setup
  public void prepare() {
    workload = Kernels.named(kernel);
    input = secret ? Flow.secret(1) : 1;
  }

  @Benchmark
  public void run() {
    result = workload.applyAsInt(input);
  }

  /** A monitor that had lost the secret on the way would look fast. */
  @TearDown
  public void checkLabel() {
    boolean labelled = false;
    try {
      Flow.assertAgree(result);
    } catch (SecurityFault expected) {
      labelled = true;
    }
    if (labelled != secret) {
      throw new IllegalStateException(kernel + " gave a result with the wrong label");
    }
  }
}
