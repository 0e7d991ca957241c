package warehouse;

public final class Ledger {
    private long total;

    public void book() {
        total++;
    }
}
