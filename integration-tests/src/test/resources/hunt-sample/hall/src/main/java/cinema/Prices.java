package cinema;

public final class Prices {
    private static int tax;

    private Prices() {}

    public static void setTax(int percent) {
        tax = percent;
    }

    public static int withTax(int cents) {
        return cents + cents * tax / 100;
    }
}
