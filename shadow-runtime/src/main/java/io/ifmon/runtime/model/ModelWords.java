package io.ifmon.runtime.model;

import java.util.List;

/** Gives each word of a method's model its meaning. */
final class ModelWords {
  private ModelWords() {}

  static void apply(String word, Model model) {
    int equals = word.indexOf('=');
    if (equals < 0) {
      applyFlag(word, model);
      return;
    }
    String name = word.substring(0, equals);
    String value = word.substring(equals + 1);
    switch (name) {
      case "shape" -> model.shape = operands(word, value);
      case "ignores" -> model.ignores = operands(word, value);
      case "properties" -> model.properties = operands(word, value);
      case "components" -> model.components = operands(word, value);
      case "fields" -> model.fields = operands(word, value);
      case "serialises" -> model.serialises = operands(word, value);
      case "quotes" -> model.quotes = operands(word, value);
      case "deep" -> model.deep = operands(word, value);
      case "stores" -> model.stores = operands(word, value);
      case "copies" -> model.copies = operands(word, value);
      case "writes" -> model.writes = operands(word, value);
      case "resets" -> model.resets = operands(word, value);
      case "moves" -> model.moves = operands(word, value);
      case "links" -> model.links = operands(word, value);
      case "calls" -> model.calls = operands(word, value);
      case "later" -> model.later = operands(word, value);
      case "key" -> model.key = operands(word, value);
      case "outputs" -> model.sinks = operands(word, value);
      case "throws" -> model.throwsOn = operands(word, value);
      case "nonnull" -> model.nonNull = operands(word, value);
      case "casts" -> model.casts = operands(word, value);
      case "checks" -> model.checks = operands(word, value);
      case "in" -> model.container = value.equals("result") ? -1 : operand(word, value);
      case "returns" -> {
        model.result = Model.Result.OPERAND;
        model.returned = operand(word, value);
      }
      case "sink" -> {
        if (!List.of("log", "console", "http-response").contains(value)) {
          throw new IllegalArgumentException(
              "unknown sink '" + value + "'; use log, console or http-response");
        }
        model.sink = value.intern();
        model.sinks = model.sinks != 0 ? model.sinks : ~Model.THIS;
      }
      case "opens" -> model.opens = value;
      case "global" -> model.global = value;
      case "fails" -> model.fails = value;
      case "special" -> model.special = value.intern();
      default -> throw unknown(name + "=");
    }
  }

  private static void applyFlag(String word, Model model) {
    switch (word) {
      case "pure" -> model.writes = 0;
      case "total" -> model.throwsOn = 0;
      case "fresh" -> model.result = Model.Result.FRESH;
      case "optional" -> model.result = Model.Result.OPTIONAL;
      case "part" -> model.result = Model.Result.PART;
      case "element" -> model.result = Model.Result.ELEMENT;
      case "view" -> model.result = Model.Result.VIEW;
      case "relays" -> model.result = Model.Result.CALLBACK;
      case "constant" -> model.result = Model.Result.CONSTANT;
      case "yields" -> model.yields = true;
      case "catches" -> model.catches = true;
      case "repeats" -> model.repeats = true;
      case "varies" -> model.varies = true;
      case "hosts" -> model.hosts = true;
      case "waits" -> model.waits = true;
      case "forks" -> model.forks = true;
      case "forwards" -> model.forwards = true;
      case "unmodelled" -> model.isModelled = false;
      default -> throw unknown(word);
    }
  }

  private static IllegalArgumentException unknown(String word) {
    return new IllegalArgumentException(
        "unknown word '" + word + "' for a method; docs/models.md lists the words");
  }

  private static long operands(String word, String list) {
    long set = 0;
    for (String item : ModelLine.split(list, ',')) {
      set |= item.equals("args") ? ~Model.THIS : 1L << operand(word, item);
    }
    if (set == 0) {
      throw new IllegalArgumentException("'" + word + "' names no operand");
    }
    return set;
  }

  private static int operand(String word, String item) {
    if (item.equals("this")) {
      return 0;
    }
    int index = item.isEmpty() || item.length() > 2 ? -1 : 0;
    for (int i = 0; i < item.length() && index >= 0; i++) {
      char digit = item.charAt(i);
      index = digit >= '0' && digit <= '9' ? index * 10 + digit - '0' : -1;
    }
    if (index < 0 || index > 61) {
      throw new IllegalArgumentException(
          "in '" + word + "', '" + item + "' is not an operand; use this, args or a number from 0");
    }
    return index + 1;
  }
}
