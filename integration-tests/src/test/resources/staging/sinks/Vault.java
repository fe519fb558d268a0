class Vault {
  static String password() {
    return System.getProperty("db.password");
  }

  record Printing(String name, String password) {}

  record Masking(String name, String password) {
    @Override
    public String toString() {
      return name + ":****";
    }
  }

  static Printing printing() {
    return new Printing("ann", password());
  }

  static Masking masking() {
    return new Masking("ann", password());
  }
}
