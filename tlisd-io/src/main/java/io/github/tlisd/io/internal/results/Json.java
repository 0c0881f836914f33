package io.github.tlisd.io.internal.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Small JSON files. */
public final class Json {
  /** A value is missing, or of another type than its reader expects. */
  public static final class WrongShape extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** An object that has been read. Its getters throw {@link WrongShape}. */
  public record Fields(Map<?, ?> values) {
    /** The object at the parser's token. */
    public static Fields read(JsonParser json) throws IOException {
      return new Fields(as(Map.class, Json.read(json)));
    }

    boolean has(String name) {
      return values.containsKey(name);
    }

    String text(String name) {
      return as(String.class, values.get(name));
    }

    Optional<String> optional(String name) {
      return has(name) ? Optional.of(text(name)) : Optional.empty();
    }

    boolean flag(String name) {
      return as(Boolean.class, values.get(name));
    }

    double number(String name) {
      return as(Double.class, values.get(name));
    }

    public List<?> list(String name) {
      return as(List.class, values.get(name));
    }
  }

  private Json() {}

  /**
   * The value at the parser's token, in the types that {@link #write} takes. Numbers are doubles.
   */
  static Object read(JsonParser json) throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      Map<String, Object> fields = new HashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        fields.put(name, read(json));
      }
      return fields;
    }
    if (json.hasToken(JsonToken.START_ARRAY)) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(json));
      }
      return items;
    }
    JsonToken token = as(JsonToken.class, json.currentToken());
    if (token.isNumeric()) {
      return json.getDoubleValue();
    }
    return token.isBoolean() ? json.getBooleanValue() : json.getText();
  }

  /** Of a list that has been read. */
  public static double[] numbers(Object list) {
    List<?> items = as(List.class, list);
    return items.stream().mapToDouble(item -> as(Double.class, item)).toArray();
  }

  private static <T> T as(Class<T> type, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw new WrongShape();
    }
    return type.cast(value);
  }

  /** Values are strings, numbers, booleans, or lists or maps of those. */
  public static void write(Map<String, ?> fields, OutputStream out) throws IOException {
    try (JsonGenerator json = generator(out).useDefaultPrettyPrinter()) {
      write(fields, json);
    }
  }

  /** One that leaves the stream open. */
  public static JsonGenerator generator(OutputStream out) throws IOException {
    return new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
  }

  /** The plain values at the top level, as text. */
  public static Map<String, String> scalars(Path file) throws IOException {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(Files.newInputStream(file))) {
      json.nextToken();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken().isScalarValue()) {
          fields.put(name, json.getText());
        }
        json.skipChildren();
      }
    } catch (JsonProcessingException e) {
      throw new IOException("it is not whole JSON; run the command that wrote it again", e);
    }
    return fields;
  }

  public static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
