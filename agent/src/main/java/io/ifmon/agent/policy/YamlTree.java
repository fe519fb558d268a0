package io.ifmon.agent.policy;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.text.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds {@link Node}s from the parser's events. The library's own composer has no bound on depth
 * and accepts repeated keys, which would drop rules unseen.
 */
final class YamlTree {
  private static final int MAX_DEPTH = 16;
  private static final String QUOTE_IT = "; put quotes around a pattern that starts with *";
  private static final List<String> NULLS = List.of("~", "null", "Null", "NULL");

  private record Anchored(Node node, long size) {}

  private final Path file;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();

  /** Characters and nodes so far, with aliases written out. */
  private long size;

  private int line = 1;

  private YamlTree(Path file, String text) {
    this.file = file;
    // One buffer for the whole text, since the library copies a long scalar at each refill.
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 2).build();
    this.events = new Parse(settings).parseString(text).iterator();
  }

  static Node read(Path file) {
    String text = PolicyText.read(file);
    YamlTree tree = new YamlTree(file, text);
    try {
      return tree.document();
    } catch (MarkedYamlEngineException e) {
      throw tree.syntaxError(e);
    } catch (ReaderException e) {
      tree.line = PolicyText.lineAt(text, text.indexOf(e.getCodePoint()));
      throw tree.error("YAML does not allow the character " + Character.toString(e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw tree.error("not valid YAML: " + e.getMessage());
    }
  }

  private Node document() {
    next();
    if (next().getEventId() == Event.ID.StreamEnd) {
      throw error("the policy is empty");
    }
    Node root = node(next(), 0);
    next();
    if (next().getEventId() != Event.ID.StreamEnd) {
      throw error("a second YAML document starts here; a policy is one document");
    }
    return root;
  }

  private Node node(Event event, int depth) {
    if (depth > MAX_DEPTH) {
      throw error("nested too deeply to be a policy");
    }
    if (event instanceof AliasEvent alias) {
      return resolve(alias.getAlias().getValue());
    }
    long before = size++;
    Node node;
    if (event instanceof ScalarEvent scalar) {
      refuseTag(scalar.getTag());
      size += scalar.getValue().length();
      boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
      node = new Node.Scalar(place(), isNull ? "" : scalar.getValue().strip());
    } else {
      refuseTag(((CollectionStartEvent) event).getTag());
      node = event.getEventId() == Event.ID.SequenceStart ? sequence(depth) : mapping(depth);
    }
    var anchor = ((NodeEvent) event).getAnchor();
    if (anchor.isPresent()) {
      anchors.put(anchor.get().getValue(), new Anchored(node, size - before));
    }
    return node;
  }

  /** YAML takes {@code !com.acme.*}, meant as a negation, for a tag, and would drop it. */
  private void refuseTag(Optional<String> tag) {
    if (tag.isPresent() && !tag.get().startsWith("tag:yaml.org,2002:")) {
      throw error("a policy has no use for the YAML tag " + Printable.quote(tag.get()));
    }
  }

  private Node resolve(String alias) {
    Anchored anchored = anchors.get(alias);
    if (anchored == null) {
      throw error("YAML reads " + Printable.quote("*" + alias) + " as an alias" + QUOTE_IT);
    }
    size += anchored.size();
    if (size > 2L * PolicyText.MAX_BYTES) {
      throw error("with its aliases written out, the policy is larger than the limit of 1 MiB");
    }
    return anchored.node();
  }

  private Node sequence(int depth) {
    String place = place();
    List<Node> items = new ArrayList<>();
    for (Event event = next(); event.getEventId() != Event.ID.SequenceEnd; event = next()) {
      items.add(node(event, depth + 1));
    }
    return new Node.Sequence(place, items);
  }

  private Node mapping(int depth) {
    String place = place();
    Map<String, Node.Pair> pairs = new LinkedHashMap<>();
    for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
      if (!(node(event, depth + 1) instanceof Node.Scalar key)) {
        throw error("a key must be a word");
      }
      if (pairs.put(key.text(), new Node.Pair(key, node(next(), depth + 1))) != null) {
        throw key.error(Printable.quote(key.text()) + " is given twice");
      }
    }
    return new Node.Mapping(place, pairs);
  }

  private Event next() {
    Event event = events.next();
    moveTo(event.getStartMark());
    return event;
  }

  private void moveTo(Optional<Mark> mark) {
    if (mark.isPresent()) {
      line = mark.get().getLine() + 1;
    }
  }

  private BadInputException syntaxError(MarkedYamlEngineException e) {
    String context = e.getContext() == null ? "" : e.getContext();
    String cause = "not valid YAML: " + Printable.shorten(e.getProblem().strip(), 200);
    moveTo(e.getContextMark());
    if (context.contains("alias")) {
      cause += QUOTE_IT;
    } else if (!context.isEmpty() && e.getContextMark().isPresent()) {
      cause += " (" + context + " from line " + line + ")";
    }
    moveTo(e.getProblemMark());
    return error(cause);
  }

  private String place() {
    return file + ":" + line;
  }

  private BadInputException error(String cause) {
    return new BadInputException(place() + ": " + cause);
  }
}
