package org.cplp.importers.internal.rmf;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Parses YAML into {@link Node}s. It only composes the syntax tree, so no tag can make it build an
 * object, and scalars stay text, so that a place named 007 or "no" keeps its name.
 */
final class YamlTree {
  private static final int MAX_DEPTH = 200;
  private static final int BYTES_PER_CHARACTER = 20;

  // An alias shares what its anchor became, so repeating aliases cannot blow the tree up.
  private final IdentityHashMap<org.yaml.snakeyaml.nodes.Node, Object> converted =
      new IdentityHashMap<>();

  private YamlTree() {}

  static Node parse(String text) {
    HeapLimit.check("reading this much YAML", (double) BYTES_PER_CHARACTER * text.length());
    LoaderOptions limits = new LoaderOptions();
    limits.setCodePointLimit(Integer.MAX_VALUE);
    limits.setMaxAliasesForCollections(Integer.MAX_VALUE);
    limits.setNestingDepthLimit(MAX_DEPTH);
    try {
      org.yaml.snakeyaml.nodes.Node root = new Yaml(limits).compose(new StringReader(text));
      return Node.root(root == null ? null : new YamlTree().convert(root));
    } catch (MarkedYAMLException e) {
      throw new InvalidInputException(
          "line " + (e.getProblemMark().getLine() + 1) + ": broken YAML: " + e.getProblem(), e);
    } catch (YAMLException | NumberFormatException e) {
      throw new InvalidInputException("broken YAML: " + e.getMessage(), e);
    }
  }

  private @Nullable Object convert(org.yaml.snakeyaml.nodes.Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getTag().equals(Tag.NULL) ? null : scalar.getValue();
    }
    if (converted.containsKey(node)) {
      return converted.get(node);
    }
    if (node instanceof SequenceNode sequence) {
      List<@Nullable Object> items = new ArrayList<>();
      converted.put(node, items);
      sequence.getValue().forEach(item -> items.add(convert(item)));
      return items;
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    converted.put(node, members);
    for (NodeTuple member : ((MappingNode) node).getValue()) {
      String place = "line " + (member.getKeyNode().getStartMark().getLine() + 1) + ": ";
      if (!(member.getKeyNode() instanceof ScalarNode key) || key.getTag().equals(Tag.MERGE)) {
        throw new InvalidInputException(
            place + "only plain keys are read, not merges or collections");
      }
      if (members.containsKey(key.getValue())) {
        throw new InvalidInputException(place + "the key \"" + key.getValue() + "\" is used twice");
      }
      members.put(key.getValue(), convert(member.getValueNode()));
    }
    return members;
  }
}
