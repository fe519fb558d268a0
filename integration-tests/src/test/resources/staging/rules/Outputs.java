import java.util.List;

class Outputs {
  static String card() {
    return Outside.secret();
  }

  static void audit(Object event) {
    Outside.show(event);
  }

  static void bill(Object card) {
    Outside.show(card.toString().substring(10));
  }

  static char initial(String text) {
    return text.charAt(0);
  }

  static int bucket(int number) {
    return number % 2;
  }

  static int bucketOfFour(int number) {
    return number % 4; // leak: card explicit
  }

  static void accepted(String text) {
    System.out.println(text.substring(10)); // leak: own-result explicit
  }

  static void leakOwnSink() {
    audit(List.of(card())); // leak: card explicit
  }

  static void leakLibrarySink() {
    Outside.publish(card()); // leak: card explicit
  }

  static void leakAKindNotAllowed() {
    bill(card() + Sources.read()); // leak: own-result explicit
  }

  static void safeAllowedKind() {
    bill(card());
    Outside.charge(card());
    audit("public");
  }

  static void safeDeclassified() {
    System.out.println(initial(card()) + Outside.mask(card()));
  }

  static void safeDeclassifiedWhereItMightThrow() {
    try {
      System.out.println(initial(card()) + Outside.mask(card()));
    } catch (RuntimeException e) {
      System.out.println("no card");
    }
  }

  static void leakWhenADeclassifierThrows() {
    try {
      initial(card().replace("canary-one", ""));
    } catch (RuntimeException e) {
      System.out.println("no card"); // leak: card exception
    }
  }

  static void leakPastAnAssumption() {
    Outside.show(bucketOfFour(card().charAt(9)));
  }

  static void safeWithinAnAssumption() {
    System.out.println(bucket(card().charAt(9)));
  }

  static void leakWithoutAModel() {
    System.out.println(Outside.unknown(card())); // leak: card explicit
  }

  static void leakThroughAModel() {
    Outside.keep(card());
    System.out.println(Outside.kept()); // leak: card explicit
  }

  static void safeByAModel() {
    System.out.println(Outside.version(card()));
  }

  static void leakBesideASuppression() {
    accepted(Sources.read().repeat(2));
  }

  static void acceptedToo(String first, String second) {
    System.out.println(first + second); // leak: own-result explicit
    System.out.printf(first, second); // leak: own-result explicit
  }

  static void leakBehindASuppressedKind() {
    String other = Sources.read();
    acceptedToo(card().substring(9), other);
  }

  static void safeSuppressed() {
    accepted(card());
  }
}
