package org.cplp.importers.internal.common;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.cplp.api.internal.HeapLimit;
import org.cplp.api.io.Node;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element that knows its line. Names are local: namespace prefixes are dropped. */
public final class Element {
  private static final int MAX_DEPTH = 200;
  private static final int BYTES_PER_CHARACTER = 7;

  private final String name;
  private final int line;
  private final Map<String, String> attributes = new HashMap<>();
  private final List<Element> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  private Element(String name, int line) {
    this.name = name;
    this.line = line;
  }

  /**
   * Returns whether the source is XML with this root. XML that is broken before the root is
   * refused.
   */
  public static boolean hasRoot(Source source, String name) {
    return source.text().stripLeading().startsWith("<") && parse(source, true).name.equals(name);
  }

  public static Element parse(Source source) {
    HeapLimit.check("reading this much XML", (double) BYTES_PER_CHARACTER * source.text().length());
    return parse(source, false);
  }

  public String name() {
    return name;
  }

  public String text() {
    return text.toString().strip();
  }

  public Optional<String> attribute(String key) {
    return Optional.ofNullable(attributes.get(key));
  }

  public String required(String key) {
    return attribute(key).orElseThrow(() -> invalid("the attribute " + key + " is missing"));
  }

  public double number(String key) {
    return number(key, required(key));
  }

  /** Reads a number that belongs to this element; {@code what} names it in a complaint. */
  public double number(String what, String digits) {
    return check(() -> Node.root(Map.of(what, digits)).get(what).number());
  }

  public List<Element> children(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  public Optional<Element> child(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).findFirst();
  }

  public Element requiredChild(String childName) {
    return child(childName).orElseThrow(() -> invalid("it lacks a <" + childName + ">"));
  }

  public List<Element> descendants(String descendantName) {
    List<Element> found = new ArrayList<>();
    for (Element child : children) {
      if (child.name.equals(descendantName)) {
        found.add(child);
      }
      found.addAll(child.descendants(descendantName));
    }
    return found;
  }

  public InvalidInputException invalid(String cause) {
    return place().invalid(cause);
  }

  /** Builds something from values already read, and puts this place on any complaint. */
  public <T> T check(Supplier<T> construction) {
    return place().check(construction);
  }

  /** Returns an empty node that is named for this element, to word the complaints. */
  private Node place() {
    return Node.root(null).get("line " + line + ", <" + name + ">");
  }

  private static Element parse(Source source, boolean rootOnly) {
    String text = source.text().stripLeading();
    // White space before the declaration is dropped, but still counts in line numbers.
    int skipped =
        (int)
            source
                .text()
                .substring(0, source.text().length() - text.length())
                .chars()
                .filter(c -> c == '\n')
                .count();
    TreeBuilder tree = new TreeBuilder(rootOnly, skipped);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // With no DOCTYPE there are no entities, external or expanding.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      SAXParser parser = factory.newSAXParser();
      // Since Java 24 these are low, and count every "&amp;". Depth and size are limited here
      // instead.
      for (String limit :
          List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
        parser.setProperty("jdk.xml." + limit, "0");
      }
      parser.parse(new InputSource(new StringReader(text)), tree);
    } catch (SAXParseException e) {
      String cause =
          String.valueOf(e.getMessage()).contains("disallow-doctype-decl")
              ? "a DOCTYPE is not allowed, because it can pull in other files; remove it"
              : "broken XML: " + e.getMessage();
      throw new InvalidInputException(
          "line " + (Math.max(1, e.getLineNumber()) + skipped) + ": " + cause, e);
    } catch (SAXException | IOException e) {
      if (!rootOnly || tree.root == null) {
        throw new InvalidInputException("broken XML: " + e.getMessage(), e);
      }
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    return requireNonNull(tree.root);
  }

  private static final class TreeBuilder extends DefaultHandler {
    private final boolean rootOnly;
    private final int skippedLines;
    private final Deque<Element> open = new ArrayDeque<>();
    private @Nullable Locator locator;
    private @Nullable Element root;

    TreeBuilder(boolean rootOnly, int skippedLines) {
      this.rootOnly = rootOnly;
      this.skippedLines = skippedLines;
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
      locator = documentLocator;
    }

    @Override
    public void startElement(String uri, String localName, String qualified, Attributes given)
        throws SAXException {
      Element element =
          new Element(
              qualified.substring(qualified.indexOf(':') + 1),
              skippedLines + requireNonNull(locator).getLineNumber());
      for (int i = 0; i < given.getLength(); i++) {
        element.attributes.put(given.getQName(i), given.getValue(i));
      }
      if (open.isEmpty()) {
        root = element;
      } else {
        open.element().children.add(element);
      }
      open.push(element);
      if (rootOnly) {
        throw new SAXException("only the root was wanted");
      }
      if (open.size() > MAX_DEPTH) {
        throw element.invalid("nested deeper than the fixed limit of " + MAX_DEPTH + " levels");
      }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      open.element().text.append(characters, start, length);
    }

    @Override
    public void endElement(String uri, String localName, String qualified) {
      open.pop();
    }
  }
}
