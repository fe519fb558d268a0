package io.ifmon.it.runs;

import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The forked side of {@link Runner}. Its arguments are a class directory, a file of runs, the file
 * for their outcomes, and whether to narrate on standard error. Classes in a subdirectory that has
 * the name of a run's class come first for that run.
 */
public final class RunnerMain {
  private static final int SECONDS_FOR_A_RUN = 60;

  private RunnerMain() {}

  public static void main(String[] args) throws IOException {
    Path classes = Path.of(args[0]);
    List<Run> runs = Files.readAllLines(Path.of(args[1])).stream().map(Run::parse).toList();
    boolean narrate = Boolean.parseBoolean(args[3]);
    Semaphore progress = haltOnHang();
    try (Writer outcomes = Files.newBufferedWriter(Path.of(args[2]))) {
      ClassLoader loader = null;
      String loaded = "";
      for (Run run : runs) {
        if (run.fresh() || !run.className().equals(loaded)) {
          URL own = classes.resolve(run.className()).toUri().toURL();
          loader = new URLClassLoader(new URL[] {own, classes.toUri().toURL()});
          loaded = run.className();
        }
        Outcome outcome = call(run, loader, narrate);
        if (narrate) {
          System.err.println("run " + run.arguments() + " " + outcome);
        }
        outcomes.write(outcome + "\n");
        outcomes.flush();
        progress.release();
      }
    }
    // A program may leave a pool's threads behind.
    System.exit(0);
  }

  private static Outcome call(Run run, ClassLoader loader, boolean narrate) {
    Class<?>[] parameters = new Class<?>[run.arguments().size()];
    Arrays.fill(parameters, int.class);
    Throwable thrown;
    try {
      return Outcome.returned(
          loader
              .loadClass(run.className())
              .getMethod(run.method(), parameters)
              .invoke(null, run.arguments().toArray()));
    } catch (InvocationTargetException e) {
      thrown = e.getCause();
    } catch (ReflectiveOperationException | LinkageError e) {
      thrown = e;
    }
    Outcome outcome = Outcome.threw(thrown);
    if (narrate && !outcome.faulted()) {
      thrown.printStackTrace();
    }
    return outcome;
  }

  private static Semaphore haltOnHang() {
    Semaphore progress = new Semaphore(0);
    Thread runner = Thread.currentThread();
    Thread watchdog =
        new Thread(
            () -> {
              try {
                while (progress.tryAcquire(SECONDS_FOR_A_RUN, TimeUnit.SECONDS)) {
                  progress.drainPermits();
                }
              } catch (InterruptedException e) {
                return;
              }
              Throwable hang = new Throwable("the run hangs");
              hang.setStackTrace(runner.getStackTrace());
              hang.printStackTrace();
              Runtime.getRuntime().halt(1);
            });
    watchdog.setDaemon(true);
    watchdog.start();
    return progress;
  }
}
