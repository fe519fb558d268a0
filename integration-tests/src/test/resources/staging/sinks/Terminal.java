import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Properties;

class Terminal {
  static void leakPrintln() {
    System.out.println(Vault.printing()); // leak: secret explicit
  }

  static void leakPrintf() {
    System.err.printf("%s%n", Vault.password()); // leak: secret explicit
  }

  static void leakBytes() {
    System.out.writeBytes(Vault.password().getBytes()); // leak: secret explicit
  }

  static void leakWrapped() throws IOException {
    Writer out = new PrintWriter(new OutputStreamWriter(System.out));
    out.write(Vault.password()); // leak: secret explicit
    out.flush();
  }

  static void leakDescriptor() throws IOException {
    new FileOutputStream(FileDescriptor.out).write(Vault.password().getBytes()); // leak: secret explicit
  }

  static void leakListed() {
    Properties properties = new Properties();
    properties.setProperty("p", Vault.password());
    properties.list(System.out); // leak: secret explicit
  }

  static void leakStackTrace() {
    new Exception(Vault.password()).printStackTrace(); // leak: secret explicit
  }

  static void leakStackTraceToStream() {
    new Exception(Vault.password()).printStackTrace(System.out); // leak: secret explicit
  }

  static void leakStackTraceAsText() {
    StringWriter text = new StringWriter();
    new Exception(Vault.password()).printStackTrace(new PrintWriter(text));
    System.out.println(text); // leak: secret explicit
  }

  static void leakEscaping() {
    throw new IllegalStateException("bad " + Vault.password()); // leak: secret explicit
  }

  static void leakEscapingFromLibrary() {
    Integer.parseInt(Vault.password()); // leak: secret explicit
  }

  static void safeConsole() {
    new PrintWriter(new StringWriter()).println(Vault.password());
    new java.io.PrintStream(new java.io.ByteArrayOutputStream()).println(Vault.password());
    System.out.println(Vault.masking());
    PrintWriter out = new PrintWriter(System.out, true);
    out.println("the console is still public");
    new Exception("constant").printStackTrace(out);
    new Exception("constant").printStackTrace();
  }

  static void safeEscaping() {
    throw new IllegalStateException("bad password for " + Vault.printing().name());
  }
}
