package io.ifmon.agent.report;

import io.ifmon.agent.options.BadInputException;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/**
 * A rotating file of lines that several JVMs may share. Each line is one unbuffered append, and the
 * file is opened anew for each, so it may be moved or deleted at any time.
 */
final class ReportFile {
  static final long MAX_BYTES = 16 << 20;
  static final int KEPT = 4;

  private final Path path;
  private final File file;
  private final long maxBytes;

  /** The process's own stream, if the path names one: opening it again could overwrite output. */
  private final @Nullable OutputStream standard;

  /** Creates the file if need be, so that a clean run leaves an empty one. */
  ReportFile(Path path, long maxBytes) {
    this.path = path;
    this.file = path.toFile();
    this.maxBytes = maxBytes;
    this.standard =
        switch (path.toString()) {
          case "/dev/stdout" -> new FileOutputStream(FileDescriptor.out);
          case "/dev/stderr" -> StandardError.STREAM;
          default -> null;
        };
    // Opening a named pipe would wait for its reader.
    boolean special = file.exists() && !file.isFile() && !file.isDirectory() && file.canWrite();
    if (standard == null && !special) {
      try {
        open().close();
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }

  BadInputException failure(IOException cause) {
    return BadInputException.cannot("write the report file", path, cause);
  }

  void append(byte[] line) throws IOException {
    if (standard != null) {
      standard.write(line);
      return;
    }
    if (isFull()) {
      rotate();
    }
    try (OutputStream out = open()) {
      if (endsInTornLine()) {
        out.write('\n');
      }
      out.write(line);
    }
  }

  private OutputStream open() throws IOException {
    File folder = file.getParentFile();
    if (folder != null) {
      // If this fails, opening the file says why.
      var unused = folder.mkdirs();
    }
    return new FileOutputStream(file, true);
  }

  /** A full disk or a crash can leave half a line, which must not spoil the next. */
  private boolean endsInTornLine() {
    if (!file.isFile()) {
      return false;
    }
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      long length = in.length();
      in.seek(Math.max(0, length - 1));
      return length > 0 && in.read() != '\n';
    } catch (IOException e) {
      return true; // An empty line does no harm.
    }
  }

  private boolean isFull() {
    return file.length() >= maxBytes && Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** One JVM rotates; the others write on, to the old file or the new. */
  private void rotate() {
    try (FileOutputStream lockFile = new FileOutputStream(path + ".lock", true);
        FileLock lock = lockFile.getChannel().tryLock()) {
      if (lock == null || !isFull()) {
        return;
      }
      // Shifting only up to the first gap keeps a rotation that fails halfway from dropping files.
      int gap = 1;
      while (gap < KEPT && Files.exists(aged(gap))) {
        gap++;
      }
      for (int age = gap; age > 0; age--) {
        Files.move(aged(age - 1), aged(age), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException | OverlappingFileLockException e) {
      // A file that outgrows its limit is better than a lost fault. The next line tries again.
    }
  }

  private Path aged(int age) {
    return age == 0 ? path : Path.of(path + "." + age);
  }
}
