package till;

public class Till {
    private int cents;

    public void take(int amount) {
        cents += amount;
    }

    public int cents() {
        return cents;
    }
}
