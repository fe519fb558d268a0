package io.ifmon.agent.plan;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Reads the class files of supertypes, which the JVM loads only after their subtype's rewriting.
 */
final class Supertypes {
  /** A supertype; it is annotated if one of its methods or their parameters is. */
  record Header(String name, List<String> parents, boolean isAnnotated) {}

  private static final Map<ClassLoader, Map<String, Header>> headers = new WeakHashMap<>();

  private Supertypes() {}

  /** These types and all above them, nearest first, but for the JDK's. */
  static List<Header> from(List<String> types, ClassLoader loader) {
    List<String> names = new ArrayList<>(types);
    List<Header> all = new ArrayList<>(0);
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (!name.startsWith("java/") && !name.startsWith("jdk/") && names.indexOf(name) == i) {
        all.add(header(name, loader));
        names.addAll(all.get(all.size() - 1).parents);
      }
    }
    return all;
  }

  static List<String> parents(ClassNode node) {
    List<String> parents = new ArrayList<>(node.interfaces);
    if (node.superName != null) {
      parents.add(0, node.superName);
    }
    return parents;
  }

  private static Header header(String name, ClassLoader loader) {
    Map<String, Header> known;
    synchronized (headers) {
      known = headers.get(loader);
      if (known == null) {
        known = new ConcurrentHashMap<>();
        headers.put(loader, known);
      }
    }
    Header header = known.get(name);
    if (header == null) {
      ClassNode node = read(name, loader, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
      header =
          node == null
              ? new Header(name, List.of(), false)
              : new Header(name, parents(node), isAnnotated(node));
      known.put(name, header);
    }
    return header;
  }

  private static boolean isAnnotated(ClassNode node) {
    boolean found = false;
    for (MethodNode method : node.methods) {
      found |= hasOurs(method.invisibleAnnotations);
      List<AnnotationNode>[] parameters = method.invisibleParameterAnnotations;
      for (int i = 0; parameters != null && i < parameters.length; i++) {
        found |= hasOurs(parameters[i]);
      }
    }
    return found;
  }

  private static boolean hasOurs(@Nullable List<AnnotationNode> annotations) {
    for (int i = 0; annotations != null && i < annotations.size(); i++) {
      if (annotations.get(i).desc.startsWith("Lio/ifmon/")) {
        return true;
      }
    }
    return false;
  }

  /** Null if the type has no class file, as a generated one has not. */
  static @Nullable ClassNode read(String name, ClassLoader loader, int skip) {
    try (InputStream in = loader.getResourceAsStream(name + ".class")) {
      if (in == null) {
        return null;
      }
      ClassNode node = new ClassNode();
      new ClassReader(in.readAllBytes()).accept(node, skip);
      return node;
    } catch (IOException | RuntimeException unreadable) {
      // Some loaders keep their class files in a form of their own.
      return null;
    }
  }
}
