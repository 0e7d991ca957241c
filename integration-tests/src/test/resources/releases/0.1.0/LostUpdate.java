/** Fails only under a schedule that interrupts the unlocked increment. The stored token depends on its steps. */
public class LostUpdate {
    static volatile int count;
    static int audits;

    static void add() {
        synchronized (LostUpdate.class) {
            audits++;
        }
        count++;
    }

    public static void main(String[] args) throws Exception {
        Thread other = new Thread(LostUpdate::add, "other");
        other.start();
        add();
        other.join();
        assert count == 2;
    }
}
