/** The library of {@code Races}. The stored ids depend on its names. */
public class Vendor {
    private static int calls;

    /** Not thread-safe, so a race in it is the fault of whoever shares it. */
    public static class Tally {
        private int value;

        public void add() {
            value++;
        }
    }

    public static void raceInside() throws InterruptedException {
        Thread helper = new Thread(Vendor::count);
        helper.start();
        count();
        helper.join();
    }

    private static void count() {
        calls++;
    }
}
