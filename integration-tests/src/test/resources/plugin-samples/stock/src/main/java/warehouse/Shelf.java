package warehouse;

public final class Shelf {
    private int items;
    private int recounts;

    public void add() {
        items++;
    }

    public void recount() {
        recounts++;
    }
}
