package shop;

final class Cards {
  private Cards() {}

  static String lastFour(String number) {
    return "**** " + number.substring(number.length() - 4);
  }

  static boolean isLuhnValid(String number) {
    int sum = 0;
    for (int i = 0; i < number.length(); i++) {
      int digit = number.charAt(number.length() - 1 - i) - '0';
      if (digit < 0 || digit > 9) {
        return false;
      }
      sum += i % 2 == 0 ? digit : digit < 5 ? 2 * digit : 2 * digit - 9;
    }
    return number.length() >= 12 && sum % 10 == 0;
  }
}
