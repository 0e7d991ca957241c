package tickets;

/** Sells seats at several windows at once. */
public final class BoxOffice {
    private int seats;

    public BoxOffice(int seats) {
        this.seats = seats;
    }

    public synchronized boolean sell() {
        if (seats == 0) {
            return false;
        }
        seats--;
        return true;
    }

    public void refund() {
        seats++;
    }
}
