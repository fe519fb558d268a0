package io.ifmon.agent.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.ifmon.agent.options.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** An editor that uses the schema must accept what the agent accepts, and no more. */
class PolicySchemaTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Path DOCS = Path.of("../docs");

  private final JsonNode definition = JSON.readTree(DOCS.resolve("policy.schema.json").toFile());
  private final Schema schema =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(definition);

  @TempDir Path folder;

  PolicySchemaTest() throws IOException {}

  @Test
  void theyAgreeOnEverySingleChangeToAFullPolicy() throws IOException {
    JsonNode full = tree(Policies.full());
    Set<JsonNode> values = new LinkedHashSet<>();
    definition.findValues("enum").forEach(words -> words.forEach(values::add));
    tree("""
        ["", word, "a, b", "a.*:b.*", "a/b", "log:console", "A#b", "A#b.c", "A#b()", "A#", "A#b#254",
         "A#b#255", "0123456789abcdef", null, [], [word], [[word]], {}, {result: "A#b"}]
        """)
        .forEach(values::add);
    Set<String> keys = new LinkedHashSet<>(List.of("unknown", "policy"));
    definition.findValues("properties").forEach(p -> p.fieldNames().forEachRemaining(keys::add));

    List<JsonNode> policies = new ArrayList<>();
    for (var section : full.properties()) {
      JsonNode one = JSON.createObjectNode().set(section.getKey(), section.getValue());
      policies.addAll(changes(one, values, keys));
    }
    int valid = 0;
    for (JsonNode policy : policies) {
      Throwable error = catchThrowable(() -> Policies.load(folder, policy.toString()));
      if (schema.validate(policy).isEmpty()) {
        assertThat(error).as("%s", policy).isNull();
        valid++;
      } else {
        assertThat(error).as("%s", policy).isInstanceOf(BadInputException.class);
      }
    }
    assertThat(schema.validate(full)).isEmpty();
    assertThat(valid).isStrictlyBetween(300, policies.size() - 300);
  }

  @Test
  void theManualsExamplesAreValid() throws IOException {
    Pattern block = Pattern.compile("```yaml\\R(.*?)```", Pattern.DOTALL);
    List<String> examples = new ArrayList<>();
    for (String page : List.of("policy.md", "how-to/triage.md")) {
      Stream<String> found =
          block.matcher(Files.readString(DOCS.resolve(page))).results().map(m -> m.group(1));
      examples.addAll(found.toList());
    }
    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      assertThat(schema.validate(tree(example))).as(example).isEmpty();
      Policies.load(folder, example);
    }
  }

  /** The node with one value replaced, one key removed or one key added, at any depth. */
  private static List<JsonNode> changes(JsonNode node, Set<JsonNode> values, Set<String> keys) {
    List<JsonNode> changed = new ArrayList<>();
    if (node instanceof ObjectNode object) {
      for (String key : keys) {
        if (!object.has(key)) {
          changed.add(object.deepCopy().put(key, "A#b"));
          continue;
        }
        changed.add(object.deepCopy().without(key));
        for (JsonNode value : replacements(object.get(key), values, keys)) {
          changed.add(object.deepCopy().set(key, value));
        }
      }
    } else if (node instanceof ArrayNode array) {
      for (JsonNode item : array) {
        replacements(item, values, keys).forEach(v -> changed.add(JSON.createArrayNode().add(v)));
      }
    }
    return changed;
  }

  private static List<JsonNode> replacements(
      JsonNode node, Set<JsonNode> values, Set<String> keys) {
    return Stream.concat(values.stream(), changes(node, values, keys).stream()).toList();
  }

  private static JsonNode tree(String yaml) {
    return JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
  }
}
